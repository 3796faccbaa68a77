# A small plan to build on. docs/writing-a-plan.md says how, and docs/plan.md explains every key.

id: blank
title: A small blank plan
centre: Emergency Centre
timezone: UTC
country: GB
emergency_number: 112

# Whom a notice or a task can be sent to. Add each agency that you work with.
groups:
  all: {title: Everyone}
  staff: {title: Staff}
  field: {title: Field staff}
  partners: {title: Partner agencies}
  public: {title: Public}

# Each person on the roster has one of these as their role.
positions:
  controller: {title: Controller, rank: controller, groups: [staff]}
  duty-officer: {title: Duty Officer, rank: manager, groups: [staff], tasks: anyone}
  field: {title: Field Officer, rank: officer, groups: [staff, field]}
  liaison: {title: Liaison Officer, rank: officer, groups: [partners]}
  stakeholder: {title: Stakeholder, rank: stakeholder}

# Who reads what comes in.
desk: [duty-officer]

# Who may read everyone's messages. Others see only what they sent or were sent.
messages: {visible_to: [staff]}

# Only a controller's word reaches the public.
release: {by: [controller], notices_to: [public]}

modes:
  standby:
    title: Standby
    calls: [staff]
    activated_by: [duty-officer]
    instruction: Stay by your phone.
    opens_centre: false
  open:
    title: Centre open
    calls: [staff]
    tells: [partners]
    instruction: Report to the centre.
    told: We will call you if we need you.
    checklists: [opening]

checklists:
  opening:
    title: Opening the centre
    who: [controller]
    due: 1h
    steps:
      - text: Phone anyone who has not answered the call-out
      - text: Set the first objectives (/focus)

# With phone calls set up, those who have not answered a call-out are rung after this long.
cascade: {ring: 3m}

boards:
  situation: {title: Situation}

forms:
  sitrep:
    title: SitRep
    sections:
      situation: {title: Situation, fill: [incident], boards: [situation]}
      actions: {title: Actions, fill: [done-tasks, open-tasks]}
      needs: {title: Needs}
    approval:
      - by: [controller]
    to: [staff, partners]
  handover:
    title: Handover
    sections:
      situation: {title: Situation, fill: [incident]}
      outstanding: {title: Outstanding tasks, fill: [open-tasks]}
      comments: {title: Comments}
