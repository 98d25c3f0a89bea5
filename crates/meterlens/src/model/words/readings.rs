//! Readings in words: their names, values and working.

use std::borrow::Cow;

use super::{codes, ports};
use crate::base::{Language, say};
use crate::model::{Aspect, Coding, Decimal, Event, Frame, Function, Limit, Moment, Qualifier, Quantity, Reading};
use crate::model::{Remark, Unit, Value};

/// Long values are named by their first bytes only.
const WORKING_BYTES: usize = 16;
const USUAL_NAME_LEN: usize = 80;
const USUAL_VALUE_LEN: usize = 24;
/// The English words in the symbols of rare and compound units.
const UNIT_WORDS: [(&str, &str); 6] = [
    ("week", "Woche"),
    ("month", "Monat"),
    ("year", "Jahr"),
    ("bit times", "Bitzeiten"),
    ("currency", "Währung"),
    ("(unit ", "(Einheit "),
];

impl Moment {
    /// As people write it: `2023-12-31 10:05` or `31.12.2023 10:05`.
    pub fn words(self, language: Language) -> String {
        let date = self.date.map(|date| match language {
            Language::English => date.to_string(),
            Language::German => format!("{:02}.{:02}.{:04}", date.day, date.month, date.year),
        });
        let time = self.time.map(|time| time.to_string());
        let zone = self.utc_offset.map(zone_words);
        [date, time, zone].into_iter().flatten().reduce(|text, part| text + " " + &part).unwrap_or_default()
    }
}

fn zone_words(minutes_east: i16) -> String {
    let sign = if minutes_east < 0 { '-' } else { '+' };
    let distance = minutes_east.unsigned_abs();
    match (distance / 60, distance % 60) {
        (0, 0) => "UTC".into(),
        (hours, 0) => format!("UTC{sign}{hours}"),
        (hours, minutes) => format!("UTC{sign}{hours}:{minutes:02}"),
    }
}

impl Unit {
    /// The symbol, or the word for units that have none.
    pub fn words(&self, language: Language) -> &str {
        match self {
            Self::Week => language.pick("weeks", "Wochen"),
            Self::Month => language.pick("months", "Monate"),
            Self::Year => language.pick("years", "Jahre"),
            Self::BitTime => language.pick("bit times", "Bitzeiten"),
            other => other.symbol(),
        }
    }

    /// As [`Unit::words`], with the words within a compound unit translated too.
    fn full_words(&self, language: Language) -> Cow<'_, str> {
        match (self, language) {
            (Self::Other(symbol), Language::German) => UNIT_WORDS
                .iter()
                .fold(symbol.to_string(), |text, (english, german)| text.replace(english, german))
                .into(),
            _ => self.words(language).into(),
        }
    }

    /// The symbol, with any English word in it translated.
    pub(crate) fn sign(&self, language: Language) -> Cow<'_, str> {
        language.pick(self.symbol().into(), self.full_words(language))
    }
}

impl Limit {
    fn violation(self, language: Language) -> &'static str {
        match self {
            Self::Lower => language.pick("lower limit violation", "Unterschreitung des Grenzwerts"),
            Self::Upper => language.pick("upper limit violation", "Überschreitung des Grenzwerts"),
        }
    }
}

impl Event {
    fn words(self, language: Language) -> String {
        let what = self.limit.map_or(language.pick("occurrence", "Beobachtung"), |limit| limit.violation(language));
        let which = if self.last { language.pick("last", "letzten") } else { language.pick("first", "ersten") };
        say!(language, "the {which} {what}", "der {which} {what}")
    }
}

impl Qualifier {
    pub(crate) fn words(self, language: Language) -> String {
        match self {
            Self::Aspect(aspect) => aspect.name(language).into(),
            Self::Limit(Limit::Lower) => language.pick("lower limit", "unterer Grenzwert").into(),
            Self::Limit(Limit::Upper) => language.pick("upper limit", "oberer Grenzwert").into(),
            Self::Violations(limit) => {
                let violation = limit.violation(language);
                say!(language, "number of {violation}s", "Anzahl: {violation}")
            }
            Self::TimeOf { event, end } => {
                let edge = if end { language.pick("end", "Ende") } else { language.pick("start", "Beginn") };
                let event = event.words(language);
                say!(language, "{edge} of {event}", "{edge} {event}")
            }
            Self::DurationOf(event) => {
                let event = event.words(language);
                say!(language, "duration of {event}", "Dauer {event}")
            }
            Self::ValueDuring(limit) => {
                let violation = limit.violation(language);
                say!(language, "during {violation}", "während der {violation}")
            }
            Self::Angle { of, to } => {
                let name = |n: u8| ["U L1", "U L2", "U L3", "?", "I L1", "I L2", "I L3", "I N"][usize::from(n & 7)];
                let of = name(of);
                let to = name(to);
                say!(language, "{of} to {to}", "{of} zu {to}")
            }
            Self::LastDays(1) => language.pick("last day", "letzter Tag").into(),
            Self::LastDays(days) => say!(language, "last {days} days", "letzte {days} Tage"),
            Self::BillingPeriod(n) => say!(language, "billing period {n}", "Vorwert {n}"),
            Self::Position(n) => say!(language, "value {n}", "Wert {n}"),
            Self::Designation(name) => name.into(),
            Self::Channel(n) => say!(language, "channel {n}", "Kanal {n}"),
            Self::ManufacturerCode(code) => say!(language, "code {code:02X}h", "Code {code:02X}h"),
            Self::UnknownCode(code) => say!(language, "unknown code {code:02X}h", "unbekannter Code {code:02X}h"),
        }
    }
}

impl Remark {
    fn words(&self, language: Language) -> String {
        match self {
            Self::Status(word) => codes::status_word(*word, language),
            Self::Exporting(exporting) => {
                let direction = codes::direction(*exporting, language);
                say!(language, "{direction}, says the status word", "{direction} laut Statuswort")
            }
            Self::SetBits(bits) => codes::set_bits(*bits, &[], language),
            Self::Flags(table, bits) => table.words(*bits, language),
            Self::Medium(medium) => medium.name(language).into(),
            Self::StandsFor(words) => language.pick(&words[0], &words[1]).clone(),
            Self::Digits(digits) => say!(language, "the meter sent {digits}", "der Zähler sendete {digits}"),
            Self::RecordError(code) => codes::record_error(*code, language),
            Self::Yearly { month, day } => {
                say!(language, "every year on {month:02}-{day:02}", "jährlich am {day:02}.{month:02}.")
            }
            Self::PerhapsUnset => language
                .pick(
                    "doubtful: some meters send this for \"not stored yet\"",
                    "zweifelhaft: Manche Zähler senden das für „noch nicht gespeichert“",
                )
                .into(),
            Self::PerhapsWatts(sent) => {
                let sent = sent.words(language);
                say!(
                    language,
                    "sent as {sent}; some tables count this factor in whole watts",
                    "als {sent} gesendet; manche Tabellen zählen diesen Faktor in ganzen Watt"
                )
            }
            Self::PerhapsNotActive => language
                .pick(
                    "may be reactive or apparent: the meter's manual says what this subunit holds",
                    "womöglich ein Blind- oder Scheinwert: Was diese Untereinheit enthält, steht im Handbuch des Zählers",
                )
                .into(),
            Self::PerhapsKilo => language
                .pick(
                    "may be 1000 times as much: other meters of this maker send kWh here",
                    "womöglich das 1000-Fache: Andere Zähler dieses Herstellers senden hier kWh",
                )
                .into(),
            Self::Sum(_) => language
                .pick("added up from values that the meter sends", "aus Werten addiert, die der Zähler sendet")
                .into(),
            Self::SummerTime => language.pick("summer time", "Sommerzeit").into(),
            Self::EitherDate { year_first, day_first } => {
                let [one, other] = [year_first, day_first].map(|date| Moment::new(Some(*date), None).words(language));
                say!(
                    language,
                    "ambiguous: {one} if the year comes first, as is usual, or else {other}",
                    "mehrdeutig: {one}, wenn wie üblich das Jahr vorn steht, sonst {other}"
                )
            }
            Self::DayFirstByLog => language
                .pick(
                    "sent with the day first, as the log's date shows",
                    "mit dem Tag vorn gesendet, wie das Datum des Logs zeigt",
                )
                .into(),
            Self::Received(text) => say!(language, "received as {text}", "empfangen als {text}"),
            Self::UnitContradictsCode => language
                .pick(
                    "not named, because its unit does not fit its code",
                    "ohne Namen, weil die Einheit nicht zur Kennzahl passt",
                )
                .into(),
            Self::NeverReported => language.pick("nothing recorded yet", "noch nichts erfasst").into(),
            Self::ProfileStatus(bits) => codes::profile_status(*bits, language),
            Self::Register(id) => say!(language, "register {id}", "Register {id}"),
            Self::Label(label) => (*label).into(),
            Self::ClockUnreliable(label) => say!(
                language,
                "{label}; the meter says that its clock is unreliable",
                "{label}; der Zähler meldet, dass seine Uhr unzuverlässig ist"
            ),
            Self::LinkyStatus(word) => ports::linky_status(*word, language),
            Self::MissingPhases(bits) => ports::missing_phases(*bits, language),
            Self::Term(term) => term.to_string(),
            Self::InGerman(_) => String::new(),
        }
    }
}

impl Reading {
    /// What it is, in full: "Energy imported, tariff 1" or "Volume on 2023-12-31".
    pub fn name(&self, language: Language) -> String {
        let mut name = self.register_name(language);
        let billing_period = self.qualifiers.iter().find(|q| matches!(q, Qualifier::BillingPeriod(_)));
        match (self.time, billing_period, self.storage) {
            (Some(time), ..) if self.storage > 0 || self.is_profile() || billing_period.is_some() => {
                name += language.pick(" on ", " am ");
                name += &time.words(language);
            }
            (_, Some(period), _) => name.extend([", ", &period.words(language)]),
            (_, None, storage) => push_numbered(&mut name, language.pick("stored value", "Speicherwert"), storage),
        }
        name
    }

    /// The name without what says when the value was stored.
    pub fn register_name(&self, language: Language) -> String {
        let mut name = String::with_capacity(USUAL_NAME_LEN);
        match (&self.label, &self.obis) {
            (Some(label), _) => name += label,
            (None, Some(obis)) if self.quantity == Quantity::Unknown => name = format!("OBIS {obis}"),
            _ => name += self.quantity.name(language),
        }
        if self.function != Function::Instantaneous {
            name.extend([", ", self.function.name(language)]);
        }
        let said_by_date = |qualifier: &&Qualifier| match qualifier {
            Qualifier::BillingPeriod(_) => true,
            other => **other == Qualifier::Aspect(Aspect::Profile) && self.time.is_some(),
        };
        for qualifier in self.qualifiers.iter().filter(|q| !said_by_date(q)) {
            name.extend([", ", &qualifier.words(language)]);
        }
        if !matches!(self.quantity, Quantity::InactivityTimeout | Quantity::FtpServer | Quantity::TimeServer) {
            push_numbered(&mut name, language.pick("tariff", "Tarif"), self.tariff.into());
        }
        if self.obis.is_none() && !self.qualifiers.contains(&Qualifier::Aspect(Aspect::PlugInModule)) {
            push_numbered(&mut name, language.pick("subunit", "Untereinheit"), self.subunit.into());
        }
        name
    }

    fn is_profile(&self) -> bool {
        self.qualifiers.contains(&Qualifier::Aspect(Aspect::Profile))
    }

    /// Appends the value as a meter's display would show it, then `separator` and the unit. Gives where the value ends.
    fn push_display(&self, text: &mut String, separator: &str, language: Language) -> usize {
        match (&self.value, &self.unit) {
            (Value::Number(number), Some(unit)) => {
                let (number, unit) = unit.customary(*number);
                number.push_words(text, language);
                let end = text.len();
                text.extend([separator, &unit.full_words(language)]);
                return end;
            }
            (Value::Number(number), None) => number.push_words(text, language),
            (Value::Date(moment), _) => text.push_str(&moment.words(language)),
            (Value::Text(value), _) => match &self.remark {
                Some(Remark::InGerman(german)) => *text += language.pick(value.as_str(), german),
                _ => *text += value,
            },
            (Value::Bytes(bytes), _) => bytes.view().push_digits(text, " "),
            (Value::None(absence), _) => *text += absence.name(language),
        }
        text.len()
    }

    /// The value and its unit as a meter's display would show them: `("1949.3967", "kWh")`.
    pub fn display_parts(&self, language: Language) -> (String, String) {
        let mut value = String::with_capacity(USUAL_VALUE_LEN);
        let end = self.push_display(&mut value, "", language);
        let unit = value.split_off(end);
        (value, unit)
    }

    /// The value with its unit: `1949.3967 kWh`.
    pub fn display(&self, language: Language) -> String {
        let mut text = String::with_capacity(USUAL_VALUE_LEN);
        self.push_display(&mut text, " ", language);
        text
    }

    /// As [`Reading::display`], for where the remark is not shown: `230.1 V (assumed)`.
    #[doc(hidden)]
    pub fn marked_display(&self, language: Language) -> String {
        let mut text = String::with_capacity(USUAL_VALUE_LEN);
        self.push_marked_display(&mut text, language);
        text
    }

    fn push_marked_display(&self, text: &mut String, language: Language) {
        self.push_display(text, " ", language);
        if self.is_assumed() {
            *text += language.pick(" (assumed)", " (angenommen)");
        }
    }

    /// "Volume: 12.345 m³".
    pub(crate) fn summary(&self, language: Language) -> String {
        let mut text = self.name(language) + ": ";
        self.push_marked_display(&mut text, language);
        text
    }

    /// What else there is to know: a status in words, or the raw value and the reason for a correction.
    pub fn remark(&self, language: Language) -> Option<String> {
        let correction = self.correction.as_ref().map(|correction| {
            let raw = self.amount(correction.raw, language);
            let reason = correction.reason.name(language);
            say!(language, "corrected from {raw}: {reason}", "korrigiert von {raw}: {reason}")
        });
        let taken = self.time.filter(|_| self.storage == 0 && !self.is_profile()).map(|time| {
            let time = time.words(language);
            match self.function {
                Function::Maximum | Function::Minimum => say!(language, "reached {time}", "erreicht {time}"),
                _ => say!(language, "taken {time}", "erfasst {time}"),
            }
        });
        let assumption = self.assumption.map(|assumption| assumption.name(language).into());
        let parts = [correction, assumption, self.remark.as_ref().map(|remark| remark.words(language)), taken];
        parts.into_iter().flatten().filter(|part| !part.is_empty()).reduce(|text, part| text + "; " + &part)
    }

    fn amount(&self, number: Decimal, language: Language) -> String {
        number.words(language) + &self.unit_suffix(language)
    }

    fn unit_suffix(&self, language: Language) -> String {
        self.unit.as_ref().map_or_else(String::new, |unit| format!(" {}", unit.full_words(language)))
    }

    /// How the bytes become the value: `56 00 01 29 71 4F = 19493967 × 10⁻¹ Wh = 1949.3967 kWh`.
    pub fn working(&self, frame: &Frame, language: Language) -> String {
        if let Some(Remark::Sum(parts)) = &self.remark {
            let term = |&part: &Decimal| Self { value: Value::Number(part), ..self.clone() }.display(language);
            let terms: Vec<String> = parts.iter().map(term).collect();
            return format!("{} = {}", terms.join(" + "), self.marked_display(language));
        }
        let span = self.value_span;
        let bytes = frame.buffer(span.buffer).map(|bytes| bytes.view().slice(span.start..span.end)).unwrap_or_default();
        let mut steps =
            vec![format!("{}{}", bytes.slice(0..WORKING_BYTES), if bytes.len() > WORKING_BYTES { " …" } else { "" })];
        if let Some(sent) = self.sent_number().filter(|_| !matches!(self.coding, Coding::Derived | Coding::Other)) {
            let coding = match self.coding {
                Coding::Bcd => " (BCD)",
                Coding::Real => language.pick(" (float)", " (Gleitkomma)"),
                _ => "",
            };
            let power = if self.scale == 0 { String::new() } else { format!(" × 10{}", superscript(self.scale)) };
            let step = if self.in_4096ths { " × 2⁻¹²" } else { "" };
            let number = sent.words(language);
            steps.push(format!("{number}{coding}{step}{power}{}", self.unit_suffix(language)));
        }
        steps.retain(|step| !step.is_empty());
        let steps = steps.join(" = ");
        let shown = self.marked_display(language);
        match (&self.correction, self.coding) {
            (Some(_), _) => say!(language, "{steps}, corrected to {shown}", "{steps}, korrigiert zu {shown}"),
            (_, Coding::Derived) => {
                say!(
                    language,
                    "{steps}, applied to the value before = {shown}",
                    "{steps}, auf den Vorwert angewandt = {shown}"
                )
            }
            _ if steps.is_empty() => shown,
            _ if steps.ends_with(&format!("= {shown}")) || steps == shown && self.number().is_none() => steps,
            _ => format!("{steps} = {shown}"),
        }
    }
}

/// ", tariff 2", or nothing for 0.
fn push_numbered(name: &mut String, what: &str, number: u64) {
    if number > 0 {
        name.extend([", ", what, " ", itoa::Buffer::new().format(number)]);
    }
}

fn superscript(power: i16) -> String {
    let raised =
        |sign: char| sign.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    power.to_string().chars().map(raised).collect()
}
