//! Small helpers around the browser's own interfaces.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::timers::future::TimeoutFuture;
use leptos::prelude::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Event, HtmlElement, MessageChannel};

/// Milliseconds on a clock that never goes back.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// Waits, and so also lets the browser paint and handle input.
pub async fn sleep(millis: u32) {
    TimeoutFuture::new(millis).await;
}

/// Lets the browser paint and handle input. A timer would wait 4 ms, and a second in a hidden tab.
pub async fn next_task() {
    let Ok(channel) = MessageChannel::new() else { return sleep(0).await };
    let message = js_sys::Promise::new(&mut |resolve, _| channel.port1().set_onmessage(Some(&resolve)));
    if channel.port2().post_message(&JsValue::NULL).is_ok() {
        let _ = message.await;
    }
    channel.port1().close();
}

/// Listens for as long as the page is open. The handler may prevent the event's default.
pub fn on_window<E: JsCast>(event: &'static str, handle: impl Fn(&E) + 'static) {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), event, options, move |event| handle(event.unchecked_ref())).forget();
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
    const KEPT_MILLIS: u32 = 60_000;
    let Ok(blob) = web_sys::Blob::new_with_str_sequence(parts) else { return };
    let Ok(link) = document().create_element("a") else { return };
    let url = ObjectUrl::from(Blob::from(blob));
    let _ = link.set_attribute("href", &url);
    let _ = link.set_attribute("download", name);
    link.unchecked_into::<HtmlElement>().click();
    // The address ends with `url`, and the browser may still be asking where to save.
    Timeout::new(KEPT_MILLIS, move || drop(url)).forget();
}

/// The number in the attribute `name` of the event's target or its nearest ancestor that has one.
///
/// Lists with hundreds of cells use it, so that one listener serves them all.
pub fn number_at(event: &Event, name: &str) -> Option<usize> {
    let element = event.target()?.dyn_into::<Element>().ok()?.closest(&format!("[{name}]")).ok()??;
    element.get_attribute(name)?.parse().ok()
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Moves the focus to an element that another component is about to render.
pub fn focus_soon(id: impl Into<String>) {
    let id = id.into();
    let focus = move || {
        if let Some(element) = element(&id) {
            let _ = element.focus();
        }
    };
    Timeout::new(0, focus).forget();
}

pub fn set_root_attribute(name: &str, value: &str) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute(name, value);
    }
}
