//! Small helpers around the browser's own interfaces.

use js_sys::Promise;
use leptos::prelude::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, Element, Event, HtmlElement, Url};

/// Milliseconds on a clock that never goes back.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

pub fn timer(millis: i32) -> Promise {
    Promise::new(&mut |resolve, _| {
        drop(window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, millis))
    })
}

/// Waits, and so also lets the browser paint and handle input.
pub async fn sleep(millis: i32) {
    let _ = timer(millis).await;
}

pub fn error_name(error: &JsValue) -> String {
    js_sys::Reflect::get(error, &"name".into()).ok().and_then(|name| name.as_string()).unwrap_or_default()
}

/// False if the browser refuses.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && clipboard.write_text(text).await.is_ok()
}

/// Offers `parts`, which are texts or bytes, as one file.
pub fn download(name: &str, parts: &js_sys::Array) {
    const KEPT_MILLIS: i32 = 60_000;
    let url = Blob::new_with_str_sequence(parts).and_then(|blob| Url::create_object_url_with_blob(&blob));
    let (Ok(url), Ok(link)) = (url, document().create_element("a")) else { return };
    let _ = (link.set_attribute("href", &url), link.set_attribute("download", name));
    link.unchecked_into::<HtmlElement>().click();
    leptos::task::spawn_local(async move {
        sleep(KEPT_MILLIS).await;
        let _ = Url::revoke_object_url(&url);
    });
}

/// The number in the attribute `name` of the event's target or its nearest ancestor that has one.
pub fn number_at(event: &Event, name: &str) -> Option<usize> {
    let element = event.target()?.dyn_into::<Element>().ok()?.closest(&format!("[{name}]")).ok()??;
    element.get_attribute(name)?.parse().ok()
}

/// What the control that an event comes from holds.
pub fn value_of(event: &Event) -> String {
    leptos::prelude::event_target_value(event)
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Moves the focus once the page has been updated.
pub fn focus_soon(id: &'static str) {
    leptos::task::spawn_local(async move {
        sleep(0).await;
        let _ = element(id).map(|element| element.focus());
    });
}

pub fn set_root_attribute(name: &str, value: &str) {
    let _ = document().document_element().map(|root| root.set_attribute(name, value));
}
