//! The page's own words. Each text is given in both languages where it is used, so neither can be missing.

use std::cell::Cell;

use meterlens::{Integrity, Language};

thread_local! {
    /// Not a signal: a change of language renders the whole page anew.
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
}

pub fn language() -> Language {
    CURRENT.get()
}

pub fn set_language(language: Language) {
    CURRENT.set(language);
}

pub fn t(english: &'static str, german: &'static str) -> &'static str {
    if language() == Language::German { german } else { english }
}

/// Formats the English or the German text. Both may name the variables in scope.
macro_rules! say {
    ($english:literal, $german:literal $(,)?) => {
        if $crate::words::language() == meterlens::Language::German { format!($german) } else { format!($english) }
    };
}
pub(crate) use say;

pub fn size(bytes: f64) -> String {
    let tenths = meterlens::Decimal::new((bytes / 1e5).round() as i128, -1);
    if bytes < 1e6 { format!("{} kB", (bytes / 1e3).ceil() as u32) } else { format!("{} MB", tenths.words(language())) }
}

/// Says so if no checksum vouches for what `text` names.
pub fn with_caveat(text: String, integrity: Integrity) -> String {
    if integrity == Integrity::Verified { text } else { format!("{text} ({})", integrity.name(language())) }
}
