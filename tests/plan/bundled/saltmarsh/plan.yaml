# An invented port authority. It shares no id with a bundled plan, beyond the four that every plan needs.
id: saltmarsh
title: Saltmarsh port contingency plan
centre: Port Signal Tower
timezone: Europe/Oslo
country: NO
emergency_number: 112

groups:
  all: {title: The whole port}
  staff: {title: Tower crew}
  radio-room: {title: Radio room}
  tugs: {title: Tug crews}
  quays: {title: Quay gangs}
  coastguard: {title: Coastguard}
  trustees: {title: Trustees}

positions:
  port-captain: {title: Port Captain, rank: controller, groups: [staff]}
  berthing-master: {title: Berthing Master, rank: manager, function: quays, groups: [staff], tasks: anyone}
  signaller: {title: Signaller, rank: officer, function: radio-room, groups: [staff], checklist: radio-checks}
  skipper: {title: Skipper, rank: officer, groups: [tugs]}
  trustee: {title: Trustee, rank: stakeholder, groups: [trustees]}
  stakeholder: {title: Port user, rank: stakeholder}

desk: [radio-room]
screening: {urgent: 2m, routine: 8m}

modes:
  amber: {title: Amber flag, calls: [staff]}
  red-flag:
    title: Red flag
    calls: [staff, tugs]
    tells: [coastguard]
    fields: {tide: {title: State of the tide, choices: [ebb, flood]}}
    checklists: [secure-port]

deactivation: {tells: [trustees]}
cascade: {repeat: 2m, deputies: 4m, report: 6m}
requests: {approvers: [berthing-master], upward: coastguard}
costs: {currency: NOK, categories: [towage, booms]}
shifts: {changes: ["04:00", "12:00", "20:00"], prompt: 20m}

checklists:
  secure-port:
    title: Secure the port
    who: [berthing-master]
    due: 1h
    steps:
      - text: Double the moorings
  radio-checks:
    title: Radio checks
    steps:
      - text: Test channel 12

timelines:
  spill:
    title: Oil spill
    event: leak
    opens: amber
    authority: [port-captain]
    steps:
      - at: 10m
        text: Can the slick be held inside the mole?
        options:
          held: {ends: true, notices: [{to: [tugs], text: "The leak of {start} is held. Return to berth."}]}
          loose: {notices: [{to: [coastguard], text: "The leak of {start} is leaving the port."}]}
      - {at: 40m, text: Count the oiled boats}

boards:
  berths:
    title: Berths
    key: berth
    fields: {state: {type: choice, choices: [usable, fouled]}, vessels: {type: number}}
    totals:
      Vessels trapped: {sum: vessels, where: {state: [fouled]}}

forms:
  tide-note:
    title: Tide note
    sections:
      gist: {title: Gist, required: true}
      moorings: {title: Moorings, boards: [berths]}
    submit: [signaller]
    approval: [{by: [trustees], count: 2}]
    reserved: true
    to: [coastguard]
    rhythm: {due: ["09:30"], ask: [berthing-master], ask_before: 40m, ask_again_before: 35m}
  handover:
    title: Change of watch
    sections:
      unfinished: {title: Unfinished, fill: [open-tasks]}
