use meterlens::{Integrity, Language::English, Manufacturer, Options, decode};
use meterlens_link::sim::Kind;
use meterlens_link::{Profile, Request, Secondary, Target};

#[test]
fn each_request_decodes_to_what_was_asked_and_knows_whether_it_changes_a_meter() {
    let some =
        Secondary::with_number("123*").unwrap().made_by(Manufacturer::from_letters(b"mll")).of_kind(None, Some(7));
    for (request, purpose, changes) in [
        (Request::link_reset(9), "reset the link (address 9)", false),
        (Request::alarms(9, false), "request alarms (address 9)", false),
        (Request::data(253, true), "request data (the selected meter)", false),
        (Request::select(some, true), "select meters 123F**** (MLL, water meter)", false),
        (
            Request::select_by_fabrication_number(Secondary::with_number("42").unwrap(), false, "7").unwrap(),
            "select meter 00000042 (fabrication number 00000007)",
            false,
        ),
        (Request::application_reset(9, true, None), "reset the application", true),
        (Request::application_reset(9, true, Some(0x10)), "reset the application with subcode 10h (user data)", true),
        (Request::select_data(9, true, &[0x08, 0x13]).unwrap(), "select 1 value for readout", true),
        (Request::change_address(9, true, 8).unwrap(), "change primary address to 8", true),
        (Request::change_baud_rate(9, true, 38_400).unwrap(), "change baud rate to 38400", true),
    ] {
        let frame = decode(request.bytes(), &Options::default()).frame(0).unwrap();
        assert_eq!(
            (frame.purpose(English).as_str(), frame.integrity, request.may_change_meter()),
            (purpose, Integrity::Verified, changes)
        );
    }
}

#[test]
fn raw_bytes_may_change_a_meter_unless_they_are_known_not_to() {
    let (read, write) = (Request::data(9, true), Request::change_address(9, true, 8).unwrap());
    assert!(!Request::raw(read.bytes().to_vec()).may_change_meter());
    assert!(Request::raw([read.bytes(), write.bytes()].concat()).may_change_meter());
    assert!(Request::raw(vec![1, 2, 3]).may_change_meter());
}

#[test]
fn impossible_requests_are_refused() {
    assert_eq!(
        (
            Request::change_address(1, true, 251),
            Request::change_baud_rate(1, true, 1234),
            Request::select_data(1, true, &[8; 253])
        ),
        (None, None, None)
    );
    assert_eq!(["123456789", "12 xy", "+1234567", "ü"].map(Secondary::with_number), [None; 4]);
    assert_eq!(["255", "-1"].map(Target::parse), [None; 2]);
}

#[test]
fn profiles_survive_being_stored() {
    let addressed = ["7", "2071FFFF", "207100428C350107"]
        .map(|text| Profile::optical_mbus().aimed_at(Target::parse(text).unwrap()));
    for profile in Kind::ALL.iter().map(|kind| kind.profile()).chain(addressed) {
        assert_eq!(profile.to_string().parse(), Ok(profile));
    }
    assert_eq!(
        ["", "9600 8N1", "0 8N1,listen", "9600 9N1,listen", "9600 8N1,talk"].map(|text| text.parse::<Profile>().ok()),
        [None; 5]
    );
}
