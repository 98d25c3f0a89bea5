//! Makes and opens share links. The browser does the compressing, which keeps that out of the download.

use js_sys::{Array, Uint8Array};
use leptos::task::spawn_local;

use meterlens_export::link::{Link, LinkError};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, CompressionFormat, CompressionStream, DecompressionStream};
use web_sys::{ReadableStreamDefaultReader, ReadableStreamReadResult};

use crate::explorer::Target;
use crate::loading;
use crate::state::{Notice, State};
use crate::ui::*;

/// No link carries more, so a small one cannot unpack to gigabytes.
pub const MAX_TEXT: usize = 4 << 20;

async fn through(transform: JsValue, bytes: &[u8]) -> Option<Vec<u8>> {
    let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).ok()?;
    let reader: ReadableStreamDefaultReader =
        blob.stream().pipe_through(transform.unchecked_ref()).get_reader().unchecked_into();
    let mut all = Vec::new();
    while all.len() <= MAX_TEXT {
        let result: ReadableStreamReadResult = reader.read().await.ok()?.unchecked_into();
        if result.get_done() == Some(true) {
            return Some(all);
        }
        all.extend(Uint8Array::new(&result.get_value()).to_vec());
    }
    None
}

fn page_address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().into()
}

/// The address that opens `text` as `link` says.
pub async fn make(text: &str, mut link: Link) -> Option<String> {
    link.compressed =
        through(CompressionStream::new(CompressionFormat::DeflateRaw).ok()?.into(), text.as_bytes()).await?;
    Some(format!("{}#{}", page_address(), link.fragment()))
}

async fn unpack(link: &Link) -> Option<String> {
    String::from_utf8(
        through(DecompressionStream::new(CompressionFormat::DeflateRaw).ok()?.into(), &link.compressed).await?,
    )
    .ok()
}

/// Opens the link in the address now and whenever that changes, after calling `on_open`.
pub fn follow(state: State, on_open: impl Fn() + Copy + 'static) {
    // The link whose input is being decoded.
    let opening = StoredValue::new(None::<Link>);
    let open = move || {
        let Some(parsed) = Link::parse(&window().location().hash().unwrap_or_default()) else { return };
        on_open();
        spawn_local(async move {
            let text = if let Ok(link) = &parsed { unpack(link).await } else { None };
            match parsed.and_then(|link| Ok((link, text.ok_or(LinkError::Damaged)?))) {
                Ok((link, text)) => {
                    let address = window().location().href().ok();
                    loading::set_any_text(state, text);
                    set_address(address);
                    state.read_as.set(link.read_as);
                    opening.set_value(Some(link));
                    loading::decode(state);
                }
                Err(error) => state.notice.set(Some(Notice::BadLink(error))),
            }
        });
    };
    open();
    Listener::always(&window(), "hashchange", move |_: web_sys::Event| open());
    effect(move || {
        state.edition.track();
        opening.write_value().take().inspect(|link| untrack(|| select(state, link)));
    });
}

fn select(state: State, link: &Link) {
    link.frame.filter(|&index| index < state.report.read().len()).into_iter().for_each(|index| state.pick_frame(index));
    let target = link.selection.zip(state.frame.get()).and_then(|(span, frame)| Target::covering(&frame, span));
    target.into_iter().for_each(|target| target.select_and_show(state));
}

/// Takes a link out of the address, once the input is no longer the link's.
pub fn forget() {
    set_address(Some(page_address()));
}

fn set_address(address: Option<String>) {
    if window().location().href().ok() != address {
        let _ = window()
            .history()
            .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", address.as_deref()));
    }
}
