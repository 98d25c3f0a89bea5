//! Keys that stand in the input itself: in a wmbusmeters link or command line, or after "key".

use std::borrow::Cow;
use std::ops::Range;

use crate::model::KEY_DIGITS;
use crate::model::Key;

/// Austrian grid operators call DLMS's two keys GUEK and GAK.
const LABELS: [&str; 4] = ["key", "schlüssel", "guek", "gak"];
const AUTHENTICATION: [&str; 7] = ["authent", "auth_", "auth-", "auth ", "auth.", "authkey", "gak"];
/// A signature's key decrypts nothing and is no secret.
const PUBLIC: [&str; 2] = ["public", "öffentlich"];

#[derive(Clone, Copy)]
pub(crate) struct PastedKey {
    pub key: Key,
    /// It is part of a link, and so meant for that link's telegram.
    pub is_in_link: bool,
    pub authenticates: bool,
}

impl Key {
    /// The keys that stand in `text` in such a way that reading it would use them.
    #[doc(hidden)]
    pub fn all_in(text: &str) -> Vec<Self> {
        text.split(['\n', '\r']).flat_map(|line| take(&mut line.into())).map(|pasted| pasted.key).collect()
    }
}

/// Takes the keys out of a line, so that they are not read as data.
pub(crate) fn take(line: &mut Cow<'_, str>) -> Vec<PastedKey> {
    let found = find(line);
    for (range, _) in found.iter().rev() {
        line.to_mut().replace_range(range.clone(), "");
    }
    found.into_iter().map(|(_, key)| key).collect()
}

/// The keys in a line, and where they stand.
pub(super) fn find(line: &str) -> Vec<(Range<usize>, PastedKey)> {
    // One of these stands before every key, and most lines of a dump have neither.
    if memchr::memchr2(b':', b'=', line.as_bytes()).is_none() {
        return Vec::new();
    }
    candidates(line).filter_map(|range| Some((range.clone(), announced(line, range)?))).collect()
}

/// Where the words are that are as long as a key, with or without `0x`.
fn candidates(line: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    line.as_bytes().split(|byte| !byte.is_ascii_alphanumeric()).filter_map(move |word| {
        let start = next;
        next += word.len() + 1;
        (word.strip_prefix(b"0x").unwrap_or(word).len() == KEY_DIGITS).then_some(start..start + word.len())
    })
}

fn announced(line: &str, range: Range<usize>) -> Option<PastedKey> {
    let key = line[range.clone()].parse().ok()?;
    let before = line[..range.start].to_lowercase();
    let word = before.rsplit(char::is_whitespace).next()?;
    let is_in_link = word.contains("/analyze/") && word.ends_with(':');
    let is_option = word.contains("--analyze=") && word.ends_with([':', '=']);
    let label = label_at_end(&before);
    let authenticates = label.is_some_and(|label| AUTHENTICATION.iter().any(|word| label.contains(word)));
    (is_in_link || is_option || label.is_some()).then_some(PastedKey { key, is_in_link, authenticates })
}

/// The words that announce a key, without those that belong to an earlier one.
fn label_at_end(text: &str) -> Option<&str> {
    const PADDING: [char; 5] = [' ', '\t', '"', '\'', ')'];
    let label = text.trim_end_matches(PADDING).strip_suffix([':', '='])?.trim_end_matches(PADDING);
    let is_label = LABELS.iter().any(|word| label.ends_with(word)) && !PUBLIC.iter().any(|word| label.contains(word));
    label.rsplit([':', '=']).next().filter(|_| is_label)
}
