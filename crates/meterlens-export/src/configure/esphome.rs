//! A whole ESPHome configuration, with Home Assistant's device and state classes.

use meterlens::{Protocol, Quantity, Reading, Unit};

use super::names::{self, Name};
use super::{Job, Source, Words, decimals, power_of_ten, shown_unit};

/// The DSMR component's own names, by OBIS groups C, D and E, with the unit that it expects.
const DSMR_SENSORS: [([u8; 3], &str, &str); 21] = [
    ([1, 8, 0], "energy_delivered_lux", "kWh"),
    ([1, 8, 1], "energy_delivered_tariff1", "kWh"),
    ([1, 8, 2], "energy_delivered_tariff2", "kWh"),
    ([2, 8, 0], "energy_returned_lux", "kWh"),
    ([2, 8, 1], "energy_returned_tariff1", "kWh"),
    ([2, 8, 2], "energy_returned_tariff2", "kWh"),
    ([1, 7, 0], "power_delivered", "kW"),
    ([2, 7, 0], "power_returned", "kW"),
    ([21, 7, 0], "power_delivered_l1", "kW"),
    ([41, 7, 0], "power_delivered_l2", "kW"),
    ([61, 7, 0], "power_delivered_l3", "kW"),
    ([22, 7, 0], "power_returned_l1", "kW"),
    ([42, 7, 0], "power_returned_l2", "kW"),
    ([62, 7, 0], "power_returned_l3", "kW"),
    ([31, 7, 0], "current_l1", "A"),
    ([51, 7, 0], "current_l2", "A"),
    ([71, 7, 0], "current_l3", "A"),
    ([32, 7, 0], "voltage_l1", "V"),
    ([52, 7, 0], "voltage_l2", "V"),
    ([72, 7, 0], "voltage_l3", "V"),
    ([24, 2, 1], "gas_delivered", "m³"),
];

const DEVICE: &str = "\
esphome:
  name: meter

esp8266:
  board: d1_mini

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password

api:

ota:
  - platform: esphome

# The log must not use the head's serial port.
logger:
  baud_rate: 0
";

pub fn yaml(job: &mut Job<'_>) -> Option<String> {
    let source = job.source;
    job.step((
        "Set the board and the head's pin (rx_pin), and put wifi_ssid and wifi_password into secrets.yaml.",
        "Board und Pin des Lesekopfs (rx_pin) anpassen und wifi_ssid und wifi_password in secrets.yaml eintragen.",
    ));
    let (baud, component, sensors) = match source.frame.protocol {
        Protocol::Sml => (9600, "sml:\n  id: reader\n\nsensor:", sml_sensors(job)?),
        Protocol::Iec62056 if source.is_fast_dsmr() => {
            job.step((
                "A P1 port's signal is inverted, so the cable needs an inverter.",
                "Das Signal einer P1-Schnittstelle ist invertiert; das Kabel braucht einen Inverter.",
            ));
            (115_200, "dsmr:\n\nsensor:\n  - platform: dsmr", job.entries("\n", &dsmr_sensor)?)
        }
        _ => {
            return job.refuse((
                "ESPHome itself reads only SML and DSMR 4 and 5. Use Tasmota for this meter.",
                "ESPHome selbst liest nur SML und DSMR 4 und 5. Für diesen Zähler Tasmota verwenden.",
            ));
        }
    };
    // Two frames must fit, and a locked meter's frames grow when it is unlocked.
    let buffer = (2 * source.frame.bytes.len()).next_power_of_two().clamp(2048, 4096);
    Some(format!(
        "{DEVICE}\nuart:\n  rx_pin: GPIO3\n  baud_rate: {baud}\n  rx_buffer_size: {buffer}\n\n{component}\n{sensors}\n"
    ))
}

fn sml_sensors(job: &mut Job<'_>) -> Option<String> {
    let source = job.source;
    job.warn_of_dzg();
    if source.frame.has_note("reduced-data-set") {
        job.warn((
            "The meter is locked. Unlocking it changes its scaler, which ESPHome ignores, so the values would be up to 10000 times too large. Unlock it first, or make the configuration again afterwards.",
            "Der Zähler ist gesperrt. Das Entsperren ändert seinen Scaler, den ESPHome ignoriert; die Werte wären dann bis zu 10000-mal zu groß. Zuerst entsperren oder die Konfiguration danach neu erstellen.",
        ));
    }
    if source.is_made_by("HLY") && job.readings.iter().any(|reading| reading.quantity == Quantity::Power) {
        job.warn((
            "Some Holley meters put the sign of the power into the status word, which ESPHome cannot read. Export then looks like import.",
            "Manche Holley-Zähler legen das Vorzeichen der Leistung ins Statuswort, das ESPHome nicht lesen kann. Einspeisung sieht dann aus wie Bezug.",
        ));
    }
    job.entries("\n", &|reading, name| sml_sensor(source, reading, name))
}

/// ESPHome ignores the scaler, so the factor has to carry it.
fn sml_sensor(source: &Source, reading: &Reading, name: &Name) -> Result<String, Words> {
    let five_groups = |reading: &Reading| {
        reading.obis.as_ref().map(|obis| obis.groups()).map(|[a, b, c, d, e, _]| format!("{a}-{b}:{c}.{d}.{e}"))
    };
    let code = five_groups(reading).ok_or(("it has no OBIS code.", "Er hat keine OBIS-Kennzahl."))?;
    if source.frame.readings.iter().filter(|other| five_groups(other).as_ref() == Some(&code)).count() > 1 {
        return Err((
            "ESPHome ignores the sixth group of the code, and would mix values up.",
            "ESPHome ignoriert die sechste Gruppe der Kennzahl und würde Werte verwechseln.",
        ));
    }
    if source.has_dzg_fault && reading.quantity == Quantity::Power {
        return Err((
            "this DZG meter marks some positive power as negative, and ESPHome cannot correct that.",
            "Dieser DZG-Zähler kennzeichnet manche positive Leistung als negativ, und ESPHome kann das nicht korrigieren.",
        ));
    }
    let (unit, shift) = shown_unit(reading);
    let lines = [
        Some(format!("  - platform: sml\n    sml_id: reader\n    name: \"{}\"\n    obis_code: \"{code}\"", name.long)),
        unit.as_ref().map(|unit| format!("unit_of_measurement: \"{}\"", names::unit(Some(unit)))),
        Some(format!("accuracy_decimals: {}", decimals(reading))),
        unit.as_ref().and_then(device_class).map(|class| format!("device_class: {class}")),
        state_class(reading).map(|class| format!("state_class: {class}")),
        Some(reading.scale() + shift)
            .filter(|&exponent| exponent != 0)
            .map(|exponent| format!("filters:\n      - multiply: {}", power_of_ten(exponent))),
    ];
    Ok(lines.into_iter().flatten().collect::<Vec<String>>().join("\n    "))
}

fn device_class(unit: &Unit) -> Option<&'static str> {
    Some(match unit.symbol() {
        "kWh" | "MWh" | "MJ" | "GJ" => "energy",
        "W" | "kW" => "power",
        "V" => "voltage",
        "A" => "current",
        "Hz" => "frequency",
        "VA" => "apparent_power",
        "var" => "reactive_power",
        "°C" => "temperature",
        "m³" => "volume",
        _ => return None,
    })
}

/// A stored value or a total over some days is neither a measurement nor a total that only grows.
fn state_class(reading: &Reading) -> Option<&'static str> {
    let is_current = reading.obis.as_ref().is_some_and(|obis| obis.groups()[5] == 255);
    is_current.then_some(match reading.quantity {
        Quantity::EnergyNet => "total",
        quantity if quantity.accumulates() => "total_increasing",
        _ => "measurement",
    })
}

/// The component sets units and classes by itself.
fn dsmr_sensor(reading: &Reading, name: &Name) -> Result<String, Words> {
    let is_it = |row: &&([u8; 3], &str, &str)| {
        let groups = reading.obis.as_ref().map(|obis| obis.groups());
        groups.is_some_and(|[_, b, c, d, e, f]| [c, d, e] == row.0 && b == u8::from(c == 24) && f == 255)
            && names::unit(shown_unit(reading).0.as_ref()) == row.2
    };
    let (_, key, _) = DSMR_SENSORS.iter().find(is_it).ok_or((
        "Meterlens knows no DSMR sensor in ESPHome for it.",
        "Meterlens kennt dafür keinen DSMR-Sensor in ESPHome.",
    ))?;
    Ok(format!("    {key}:\n      name: \"{}\"", name.long))
}
