//! Small helpers around the browser's own interfaces.

use js_sys::Promise;
use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, Event, HtmlElement};

/// Milliseconds on a clock that never goes back.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// Waits, and so also lets the browser paint and handle input.
pub async fn sleep(millis: i32) {
    let timer = Promise::new(&mut |resolve, _| {
        drop(window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, millis))
    });
    let _ = JsFuture::from(timer).await;
}

/// The number in the attribute `name` of the event's target or its nearest ancestor that has one.
pub fn number_at(event: &Event, name: &str) -> Option<usize> {
    let element = event.target()?.dyn_into::<Element>().ok()?.closest(&format!("[{name}]")).ok()??;
    element.get_attribute(name)?.parse().ok()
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
