# An Island Emergency Operations Centre in Tonga.
#
# Adapted from the Island Emergency Operations Centre Operational Procedures Manual (version 1.0, September 2025)
# of Tonga's National Disaster Risk Management Office, which has not endorsed this file.
# "Default" marks what the manual leaves open. docs/plan.md explains every key.

id: tonga-ieoc
title: Island Emergency Operations Centre (Tonga)
centre: Island EOC
source: Tonga NDRMO, Island Emergency Operations Centre Operational Procedures Manual, 2025
timezone: Pacific/Tongatapu
country: TO
emergency_number: 911

groups:
  all: {title: Everyone}
  staff: {title: Staff}
  imt: {title: Incident Management Team}
  # The five functions.
  control: {title: Control}
  ops: {title: Operations}
  planning: {title: Planning and Intelligence}
  logistics: {title: Logistics}
  comms: {title: Communications}
  field: {title: Field staff}
  # A liaison officer is called out with their agency, so they are not in `staff`.
  liaisons: {title: Liaison officers}
  neoc: {title: National EOC}
  idrmc: {title: Island Disaster Risk Management Committee}
  police: {title: Police}
  hmaf: {title: Armed Forces}
  fire: {title: Fire}
  health: {title: Health}
  redcross: {title: Red Cross}
  met: {title: Meteorological Service}

# Controllers task anyone and managers their own function, unless `tasks` says otherwise.
positions:
  controller: {title: Controller, rank: controller, function: control, groups: [staff, imt]}
  deputy-controller: {title: Deputy Controller, rank: controller, function: control, groups: [staff, imt]}
  ops-manager: {title: Operations Manager, rank: manager, function: ops, groups: [staff, imt], tasks: anyone}
  planning-manager: {title: Planning Manager, rank: manager, function: planning, groups: [staff, imt]}
  logistics-manager: {title: Logistics Manager, rank: manager, function: logistics, groups: [staff, imt]}
  comms-manager: {title: Communications Manager, rank: manager, function: comms, groups: [staff, imt]}
  ops-officer: {title: Operations Officer, rank: officer, function: ops, groups: [staff]}
  intel-officer: {title: Intelligence Officer, rank: officer, function: planning, groups: [staff]}
  planning-officer: {title: Planning Officer, rank: officer, function: planning, groups: [staff]}
  warehouse-officer: {title: Warehouse Officer, rank: officer, function: logistics, groups: [staff]}
  procurement-officer: {title: Procurement Officer, rank: officer, function: logistics, groups: [staff]}
  comms-officer: {title: Communications Officer, rank: officer, function: comms, groups: [staff]}
  pio: {title: Public Information Officer, rank: officer, function: comms, groups: [staff]}
  field: {title: Field Officer, rank: officer, groups: [staff, field]}
  liaison: {title: Liaison Officer, rank: officer, groups: [liaisons]}
  national-controller: {title: National Controller, rank: stakeholder, groups: [neoc]}
  stakeholder: {title: Stakeholder, rank: stakeholder}

# Who reads what comes in.
desk: [comms]

modes:
  standby:
    title: Standby
    calls: [staff, neoc, hmaf, police, fire, health]
    instruction: Be ready to come in.
  full:
    title: Full activation
    calls: [staff, liaisons, neoc, hmaf, police, fire, health, redcross, met]
    instruction: Staff and liaison officers report to the centre.

# Told of a stand-down, besides everyone who was called out.
deactivation: {tells: [idrmc]}

# Default: how long silence lasts before each step of a call-out.
cascade: {repeat: 5m, deputies: 10m, report: 15m}

# Default: the same for a task that nobody has acknowledged.
tasking: {repeat: 10m, deputies: 20m, controller: 30m}

shifts:
  changes: ["06:00", "18:00"]  # Default: the manual sets the 12 hours, but not when they start.
  prompt: 30m

forms:
  sitrep:
    title: SitRep
    sections:
      highlights: {title: Highlights}
      overview: {title: Situation overview, fill: [incident]}
      impacts: {title: Impacts}
      agencies: {title: Agencies involved}
      communications: {title: Reporting and public communications}
      execution: {title: Execution, fill: [open-tasks]}
      predictions: {title: Predictions}
      safety: {title: Safety}
    submit: [planning]
    approval:
      - by: [controller, deputy-controller]
    to: [staff, liaisons, neoc, idrmc, police, hmaf, fire, health, redcross, met]
    rhythm:
      due: ["16:00"]  # Default.
      ask: [ops-manager, planning-manager, logistics-manager, comms-manager, liaisons]
      ask_before: 2h
      ask_again_before: 1h

  handover:
    title: Handover
    sections:
      situation: {title: Current situation, fill: [incident]}
      objectives: {title: Objectives}
      decisions: {title: Decisions and actions, fill: [log]}
      outstanding: {title: Outstanding tasks, fill: [open-tasks]}
      risks: {title: Risks}
      timings: {title: Key timings}
      contacts: {title: Key contacts}
      comments: {title: Comments}
