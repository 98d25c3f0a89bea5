//! Verdicts in words: what the evidence says, then the next step.

use super::{Language, say};
use crate::report::Diagnosis;

impl Diagnosis {
    pub(crate) fn words(&self, language: Language) -> String {
        let fixed = |english: &str, german: &str| language.pick(english, german).to_owned();
        match *self {
            Self::Good { good, total } if good < total => say!(
                language,
                "All good: {good} of {total} frames are intact, and the odd damaged one is normal.",
                "Alles in Ordnung: {good} von {total} Telegrammen sind intakt; ein gelegentlicher Ausfall ist normal."
            ),
            Self::Good { .. } => fixed(
                "All good: the data arrived intact, so head and settings are right.",
                "Alles in Ordnung: Die Daten sind intakt angekommen; Lesekopf und Einstellungen stimmen.",
            ),
            Self::Unchecked => fixed(
                "Probably all good, but no checksum confirms it: compare a value with the meter's display.",
                "Wahrscheinlich alles in Ordnung, aber keine Prüfsumme bestätigt es: einen Wert mit der Anzeige des Zählers vergleichen.",
            ),
            Self::PartlyChecked { confirmed, total } => say!(
                language,
                "Probably all good, but checksums confirm only {confirmed} of {total} frames with readings: compare a value from the others with the meter's display.",
                "Wahrscheinlich alles in Ordnung, aber Prüfsummen bestätigen nur {confirmed} von {total} Telegrammen mit Messwerten: einen Wert der übrigen mit der Anzeige des Zählers vergleichen.",
            ),
            Self::Locked => fixed(
                "Head and settings are fine, but the meter is locked: get its PIN from your metering operator, enter it, and switch Inf on.",
                "Lesekopf und Einstellungen stimmen, aber der Zähler ist gesperrt: PIN beim Messstellenbetreiber anfordern, eingeben und Inf einschalten.",
            ),
            Self::Damaged { total: 0, .. } => fixed(
                "This is SML, but so many bytes are lost or flipped that no frame is left: move or turn the head a little and shield it from light.",
                "Das ist SML, aber es fehlen oder kippen so viele Bytes, dass kein Telegramm übrig bleibt: den Lesekopf etwas verschieben oder drehen und vor Licht schützen.",
            ),
            Self::Damaged { total: 1, .. } => fixed(
                "The only frame is damaged, probably by lost or flipped bytes or by editing: move the head a little and capture again.",
                "Das einzige Telegramm ist beschädigt, wahrscheinlich durch verlorene oder gekippte Bytes oder durch Bearbeiten: den Lesekopf etwas verschieben und neu aufzeichnen.",
            ),
            Self::Damaged { good, total } => {
                let share = 100 * good / total;
                say!(
                    language,
                    "Bytes are being lost or flipped, and only {good} of {total} frames ({share} %) are good: move or turn the head a little and shield it from light.",
                    "Bytes gehen verloren oder kippen, nur {good} von {total} Telegrammen ({share} %) sind gut: den Lesekopf etwas verschieben oder drehen und vor Licht schützen."
                )
            }
            Self::WeakRadio { good, total } => {
                let share = 100 * good / total;
                say!(
                    language,
                    "Only {good} of {total} radio frames ({share} %) are good, probably because reception is weak: move the receiver or its antenna.",
                    "Nur {good} von {total} Funktelegrammen ({share} %) sind gut, wahrscheinlich wegen schwachen Empfangs: Empfänger oder Antenne versetzen."
                )
            }
            Self::MalformedAtSource => fixed(
                "Head and settings are fine, but part of what the meter sends breaks the standard: compare the other values with its display.",
                "Lesekopf und Einstellungen stimmen, aber ein Teil der Zählerdaten verstößt gegen die Norm: die übrigen Werte mit der Anzeige vergleichen.",
            ),
            Self::ParityBits => fixed(
                "The parity setting is wrong: the meter sends 7E1 and was read as 8N1, so set your reader to 7E1.",
                "Die Parität ist falsch eingestellt: Der Zähler sendet 7E1 und wurde als 8N1 gelesen; das Lesegerät auf 7E1 stellen.",
            ),
            Self::SevenBits => fixed(
                "The parity setting is probably wrong: this is SML with the top bit of every byte missing, so set your reader to 8N1.",
                "Die Parität ist wahrscheinlich falsch eingestellt: Das ist SML ohne das oberste Bit jedes Bytes; das Lesegerät auf 8N1 stellen.",
            ),
            Self::TooFast => fixed(
                "The baud rate is probably too high, since every bit arrives several times over: try a lower one, such as 9600, 2400 or 300.",
                "Die Baudrate ist wahrscheinlich zu hoch, denn jedes Bit kommt mehrfach an: eine niedrigere versuchen, etwa 9600, 2400 oder 300.",
            ),
            Self::Inverted => fixed(
                "This is probably SML with an inverted signal: invert the receive pin in your reader, or check the head's wiring.",
                "Das ist wahrscheinlich SML mit invertiertem Signal: den Empfangspin im Lesegerät invertieren oder die Verdrahtung des Lesekopfs prüfen.",
            ),
            Self::OnlyZeros => fixed(
                "Nearly all bytes are zero, so the baud rate is probably far too high, the signal inverted or the head dazzled: try 300 baud and shield the head.",
                "Fast alle Bytes sind null; wahrscheinlich ist die Baudrate viel zu hoch, das Signal invertiert oder der Lesekopf geblendet: 300 Baud versuchen und den Kopf abdecken.",
            ),
            Self::Garbled(count) => say!(
                language,
                "These {count} bytes hold no SML, M-Bus or IEC 62056-21 frame, probably because of a wrong baud rate or an inverted signal: try 9600 8N1, 9600 7E1, 2400 8E1 and 115200 8N1.",
                "Diese {count} Byte enthalten kein SML-, M-Bus- oder IEC-62056-21-Telegramm, wahrscheinlich wegen falscher Baudrate oder invertiertem Signal: 9600 8N1, 9600 7E1, 2400 8E1 und 115200 8N1 versuchen."
            ),
            Self::OnlyRequests => fixed(
                "There is only a request here and no answer: check address and baud rate; with a reading head, which may be seeing its own echo, also turn it by 180° and wake the meter.",
                "Hier steht nur eine Anfrage und keine Antwort: Adresse und Baudrate prüfen; einen Lesekopf, der womöglich sein eigenes Echo sieht, zudem um 180° drehen und den Zähler wecken.",
            ),
            Self::OnlyIdentification => fixed(
                "The meter names itself but sends no data, probably because it waits for an acknowledgement: send 06 30 30 30 0D 0A after its answer.",
                "Der Zähler meldet sich, sendet aber keine Daten; wahrscheinlich wartet er auf eine Quittung: nach seiner Antwort 06 30 30 30 0D 0A senden.",
            ),
            Self::CutOff => fixed(
                "The paste is cut off before one whole frame: capture for longer and copy all of it.",
                "Die Eingabe ist abgeschnitten, kein Telegramm ist vollständig: länger aufzeichnen und alles kopieren.",
            ),
            Self::TooFewBytes(count) => say!(
                language,
                "No frame starts in the {count}-byte input, so it is probably cut off: SML starts with 1B 1B 1B 1B, M-Bus with 68 or 10, IEC 62056-21 with a slash.",
                "In {count} Byte beginnt kein Telegramm; die Eingabe ist wahrscheinlich abgeschnitten: SML beginnt mit 1B 1B 1B 1B, M-Bus mit 68 oder 10, IEC 62056-21 mit einem Schrägstrich."
            ),
            Self::KeyMissing => fixed(
                "Reception is fine, but the readings are encrypted: get the meter's key from your utility and enter it.",
                "Der Empfang stimmt, aber die Messwerte sind verschlüsselt: den Schlüssel des Zählers beim Versorger anfordern und eingeben.",
            ),
            Self::KeyWrong => fixed(
                "The readings are encrypted, and the key does not fit: check it for typing errors and that it is for this meter.",
                "Die Messwerte sind verschlüsselt, und der Schlüssel passt nicht: auf Tippfehler prüfen und ob er zu diesem Zähler gehört.",
            ),
            Self::MacFailed => fixed(
                "The key is right, but a frame was damaged or altered after the meter signed it: capture another one.",
                "Der Schlüssel stimmt, aber ein Telegramm wurde nach dem Signieren beschädigt oder verändert: ein weiteres aufzeichnen.",
            ),
            Self::Unopenable => fixed(
                "The readings are encrypted, and no key would open them here: the frame's note says why.",
                "Die Messwerte sind verschlüsselt und lassen sich hier mit keinem Schlüssel öffnen: Der Hinweis beim Telegramm sagt, warum.",
            ),
            Self::CompactOnly => fixed(
                "The meter sent compact frames, which cannot be read alone: capture until a full frame comes, about one in eight.",
                "Der Zähler hat Kompakttelegramme gesendet, die allein nicht lesbar sind: aufzeichnen, bis ein vollständiges kommt, etwa jedes achte.",
            ),
            Self::VendorFormat => fixed(
                "Reception is fine, but the meter uses a format of its manufacturer's own: try a program with a driver for it, such as wmbusmeters.",
                "Der Empfang stimmt, aber der Zähler nutzt ein herstellereigenes Format: ein Programm mit passendem Treiber versuchen, etwa wmbusmeters.",
            ),
            Self::OtherProtocol(name) => say!(
                language,
                "Head and settings are fine, but the meter speaks {name}: use a program for that protocol.",
                "Lesekopf und Einstellungen stimmen, aber der Zähler spricht {name}: ein Programm für dieses Protokoll verwenden."
            ),
            Self::OtherText => fixed(
                "These bytes are readable text, so the settings are right, but it is probably another protocol: look up the meter's manual.",
                "Diese Bytes sind lesbarer Text, die Einstellungen stimmen also, aber es ist wahrscheinlich ein anderes Protokoll: im Handbuch des Zählers nachsehen.",
            ),
            Self::MeterError => fixed(
                "Head and settings are fine, but the meter answers with an error: its note says which, so change the request or try later.",
                "Lesekopf und Einstellungen stimmen, aber der Zähler antwortet mit einem Fehler: Der Hinweis nennt ihn; die Anfrage ändern oder später wiederholen.",
            ),
            Self::AlreadyDecoded(source) => {
                let source = source.name(language);
                say!(
                    language,
                    "This is {source}, which has values but not the meter's bytes: paste a raw dump, such as ESPHome's uart debug output or xxd on the port.",
                    "Das ist ein {source} mit Werten, aber ohne die Bytes des Zählers: einen Rohmitschnitt einfügen, etwa die uart-debug-Ausgabe von ESPHome oder xxd am Port."
                )
            }
            Self::NoData { lines: 0 } => fixed(
                "There is nothing to read: expected are hex bytes such as 1B 1B 1B 1B or 68 1F 1F 68, or lines such as 1.8.0(001234.5*kWh).",
                "Es gibt nichts zu lesen: Erwartet werden Hex-Bytes wie 1B 1B 1B 1B oder 68 1F 1F 68 oder Zeilen wie 1.8.0(001234.5*kWh).",
            ),
            Self::NoData { lines } => say!(
                language,
                "This {lines}-line text holds no meter data: expected are hex bytes such as 1B 1B 1B 1B or 68 1F 1F 68, or lines such as 1.8.0(001234.5*kWh).",
                "Dieser {lines}-zeilige Text enthält keine Zählerdaten: Erwartet werden Hex-Bytes wie 1B 1B 1B 1B oder 68 1F 1F 68 oder Zeilen wie 1.8.0(001234.5*kWh)."
            ),
            Self::Refused(ref finding) => finding.words(language),
        }
    }
}
