use std::fmt;

/// The group that a short code leaves out, and the value that means "not used".
pub(crate) const UNUSED: u8 = 255;
const ELECTRICITY: u8 = 1;

/// An OBIS code, `A-B:C.D.E*F`. It prints in full, or in the short form that the meter sent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Obis {
    groups: [u8; 6],
    written: Option<Box<str>>,
}

impl Obis {
    pub(crate) fn new(groups: [u8; 6]) -> Self {
        Self { groups, written: None }
    }

    /// The groups A to F. Those that a short code leaves out are filled in: electricity, channel 0, and 255.
    pub fn groups(&self) -> [u8; 6] {
        self.groups
    }

    /// All six groups, however the meter wrote it.
    #[doc(hidden)]
    pub fn in_full(&self) -> String {
        let mut text = String::with_capacity("255-255:255.255.255*255".len());
        let [a, later @ ..] = self.groups;
        text += itoa::Buffer::new().format(a);
        for (mark, group) in ['-', ':', '.', '.', '*'].into_iter().zip(later) {
            text.push(mark);
            text += itoa::Buffer::new().format(group);
        }
        text
    }

    pub(crate) fn words(&self) -> String {
        let [.., f] = self.groups;
        match self.written() {
            None => self.in_full(),
            Some(text) if !self.is_short() && !text.contains(['*', '&']) && text.matches('.').count() == 2 => {
                format!("{text}*{f}")
            }
            Some(text) => text.into(),
        }
    }

    /// The code exactly as a text protocol sent it.
    pub fn written(&self) -> Option<&str> {
        self.written.as_deref()
    }

    /// Reads `1-0:1.8.0*255`, `1.8.0`, `6.8*01`, `1.8.1&02`, `C.1.0` or `F.F`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (medium_and_channel, rest) = text.split_once(':').map_or((None, text), |(head, rest)| (Some(head), rest));
        let (a, b) = match medium_and_channel.map(|head| head.split_once('-').ok_or(head)) {
            Some(Ok((a, b))) => (group(a)?, group(b)?),
            Some(Err(channel)) => (ELECTRICITY, group(channel)?),
            None => (ELECTRICITY, 0),
        };
        let (rest, history) = rest.split_once(['*', '&']).map_or((rest, None), |(rest, f)| (rest, Some(f)));
        let mut parts = rest.split('.');
        let c = group(parts.next()?)?;
        // Heat meters shorten F.F to one letter.
        let d = if text == "F" { c } else { group(parts.next()?)? };
        let e = parts.next().map_or(Some(0), group)?;
        let f = history.or_else(|| parts.next()).map_or(Some(UNUSED), group)?;
        parts.next().is_none().then(|| Self { groups: [a, b, c, d, e, f], written: Some(text.into()) })
    }

    /// Whether the meter left out the medium, which then has to be inferred.
    pub(crate) fn is_short(&self) -> bool {
        self.written().is_some_and(|text| !text.contains('-'))
    }
}

fn group(text: &str) -> Option<u8> {
    match text {
        "C" => Some(96),
        "F" => Some(97),
        "L" => Some(98),
        "P" => Some(99),
        _ => text.parse().ok().filter(|_| text.len() <= 3 && !text.starts_with('+')),
    }
}

impl fmt::Display for Obis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words())
    }
}
