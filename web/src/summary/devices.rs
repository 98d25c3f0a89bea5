//! The device list of a radio central, as a table.

use leptos::prelude::*;
use meterlens::{DeviceList, ListedDevice};

use crate::state::State;
use crate::widgets::{span, table};
use crate::words::{language, say, t};

/// A central holds up to 1000 devices.
const MAX_ROWS: usize = 2000;

pub fn tables(state: State) -> AnyView {
    let list = Memo::new(move |_| {
        state.with_meter(|report, meter| {
            report.device_lists().iter().find(|list| list.central.id == meter.meter.id).cloned()
        })?
    });
    (move || list.get().map(|list| device_table(&list))).into_any()
}

fn device_table(list: &DeviceList) -> AnyView {
    let count = list.devices.len();
    let title = match list.complete {
        true => say!("{count} listed device(s)", "{count} gelistete(s) Gerät(e)"),
        false => say!(
            "{count} listed device(s) so far; the central has more",
            "Bisher {count} gelistete(s) Gerät(e); die Zentrale hat weitere"
        ),
    };
    let headings = [
        t("Number", "Nummer"),
        t("Device", "Gerät"),
        "Version",
        t("Radio address*", "Funkadresse*"),
        t("Radio type*", "Funktyp*"),
        t("Last read*", "Zuletzt gelesen*"),
        t("Unknown tail", "Unbekannter Rest"),
    ];
    view! {
        <div class="devices stack">
            <h3>{title}{(!list.verified).then(|| t(" (unchecked)", " (ungeprüft)"))}</h3>
            {table(t("Devices", "Geräte"), headings.map(String::from).into(), list.devices.iter().take(MAX_ROWS).map(row).collect())}
            {span("quiet small", t("* Unconfirmed: this is the layout of the Supercom 636.", "* Unbestätigt: Das ist der Aufbau der Supercom 636."))}
        </div>
    }
    .into_any()
}

fn row(device: &ListedDevice) -> Vec<AnyView> {
    let number = |value: Option<u8>| value.map(|value| value.to_string()).unwrap_or_default();
    vec![
        span("mono", device.meter.id.clone().unwrap_or_default()),
        span("", device.meter.title(language())),
        span("", number(device.meter.version)),
        span("mono", device.radio_address.clone().unwrap_or_default()),
        span("", number(device.radio_type)),
        span("", device.last_read.map_or_else(|| t("never", "nie").into(), |moment| moment.words(language()))),
        span("mono", device.tail.to_string()),
    ]
}
