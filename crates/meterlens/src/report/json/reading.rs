//! A reading as JSON.

use serde::Serialize;

use super::SpanJson;
use crate::base::Language;
use crate::model::{Function, Obis, Quantity, Reading, Unit, Value};

#[derive(Serialize)]
pub(super) struct ReadingJson<'a> {
    name: String,
    quantity: Quantity,
    pub main: bool,
    assumed: bool,
    #[serde(rename = "type")]
    kind: &'static str,
    value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'a str>,
    display: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    obis: Option<String>,
    storage: u64,
    tariff: u32,
    subunit: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    function: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    raw_value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remark: Option<String>,
    span: SpanJson,
}

impl<'a> ReadingJson<'a> {
    pub fn new(reading: &'a Reading, language: Language) -> Self {
        let (kind, value) = match &reading.value {
            Value::Number(number) => ("number", Some(number.words(Language::English))),
            Value::Date(moment) => ("date", Some(moment.to_string())),
            Value::Text(text) => ("text", Some(text.clone())),
            Value::Bytes(bytes) => ("bytes", Some(bytes.view().digits())),
            Value::None(_) => ("none", None),
        };
        let may_have_unit = matches!(reading.value, Value::Number(_) | Value::None(_));
        Self {
            name: reading.name(language),
            quantity: reading.quantity,
            main: false,
            assumed: reading.is_assumed(),
            kind,
            value,
            unit: reading.unit.as_ref().filter(|_| may_have_unit).map(Unit::symbol),
            display: reading.display(language),
            obis: reading.obis.as_ref().map(Obis::words),
            storage: reading.storage,
            tariff: reading.tariff,
            subunit: reading.subunit,
            function: match reading.function {
                Function::Instantaneous => None,
                Function::Maximum => Some("maximum"),
                Function::Minimum => Some("minimum"),
                Function::DuringError => Some("error"),
            },
            time: reading.time.map(|time| time.to_string()),
            raw_value: reading.correction.as_ref().map(|correction| correction.raw.to_string()),
            remark: reading.remark(language),
            span: reading.span.into(),
        }
    }
}
