# A county Emergency Operations Center in Texas.
#
# Adapted from Annex N, Direction and Control (2011), of Hunt County, Texas, which has not endorsed this file.
# "Default" marks what the annex leaves open. docs/plan.md explains every key.

id: hunt-county
title: County Emergency Operations Center (Hunt County, Texas)
centre: Hunt County EOC
source: Hunt County, Texas, Annex N, Direction and Control, 2011
timezone: America/Chicago
country: US
emergency_number: 911

# To publish public notices as CAP too, give a sender of your own and remove the #. See docs/cap-out.md.
# cap: {sender: eoc.example.org, area: Hunt County, lasts: 24h}

groups:
  all: {title: Everyone}
  staff: {title: Staff}
  control: {title: Direction and Control}
  # The Operations Group. A Staff Officer's department goes in the roster's agency column.
  ops: {title: Operations Group}
  law: {title: Law Enforcement}
  fire: {title: Fire and Rescue}
  medical: {title: Health and Medical}
  resources: {title: Resource Management}
  shelter: {title: Shelter and Mass Care}
  works: {title: Public Works}
  utilities: {title: Utilities}
  human-services: {title: Human Services}
  transport: {title: Transportation}
  animal-control: {title: Animal Control}
  # The Support Group.
  support: {title: Support Group}
  admin: {title: Administration}
  comms: {title: Communications}
  legal: {title: Legal}
  security: {title: Security}
  public-info: {title: Public Information}
  # Volunteer groups.
  liaisons: {title: Liaison officers}
  redcross: {title: American Red Cross}
  vfw: {title: VFW Volunteers}
  # Outside the EOC.
  field: {title: Incident command and field staff}
  dispatch: {title: Dispatch Center and switchboard}
  officials: {title: Local officials}
  district: {title: Disaster District, oversees: true}
  neighbours: {title: Adjacent jurisdictions}
  mutual-aid: {title: Mutual aid partners}
  media: {title: Media}
  public: {title: Public}

positions:
  judge: {title: County Judge, rank: controller, function: control, groups: [staff]}
  emc: {title: Emergency Management Coordinator, rank: controller, function: control, groups: [staff], checklist: emc}
  # The Deputy has the same powers, so holds this position too.
  supervisor:
    {title: EOC Supervisor, rank: manager, function: control, groups: [staff], tasks: anyone, checklist: supervisor}
  # Staff Officers tell the Supervisor, and each other, what affects them.
  staff-officer:
    title: Staff Officer
    rank: officer
    function: ops
    groups: [staff]
    checklist: staff-officer
    notifies: &officers [ops, liaisons, support-officer, supervisor]
  # Legal and Security.
  support-officer:
    {title: Support Officer, rank: officer, function: support, groups: [staff], checklist: staff-officer, notifies: *officers}
  writer: {title: Writer, rank: officer, function: admin, groups: [staff, support], checklist: writer}
  # The Logger, Distribution Clerk and Poster/Plotter in one: the bot numbers, files and delivers the messages.
  clerk: {title: Clerk, rank: officer, function: admin, groups: [staff, support], checklist: clerk}
  comms-officer:
    {title: Communications Operator, rank: officer, function: comms, groups: [staff, support], checklist: comms}
  pio: {title: Public Information Officer, rank: officer, function: public-info, groups: [staff], checklist: pio}
  # The annex counts liaison personnel as Staff Officers, so they are in staff.
  liaison:
    {title: Liaison Officer, rank: officer, function: liaisons, groups: [staff], checklist: staff-officer, notifies: *officers}
  # These two work at the scene, so they are not.
  ic: {title: Incident Commander, rank: officer, function: field, checklist: ic}
  field: {title: Field Responder, rank: officer, function: field}
  stakeholder: {title: Stakeholder, rank: stakeholder}

desk: [supervisor]

# Default: outside agencies see only the messages that they sent or were sent.
messages: {visible_to: [control, ops, support, admin, comms, public-info, ic]}

# Default: how long a message may wait to be screened.
screening: {urgent: 5m, routine: 30m, display: situation}

# The Supervisor approves what leaves the EOC.
release:
  by: [supervisor]
  notices_to: [district, neighbours, mutual-aid, media, public]
  relays: true

modes:
  # The readiness levels. Only level 1 opens the EOC, and only level 4 closes it.
  level-4:
    title: Level 4, normal conditions
    tells: [control]  # Default.
    instruction: Routine preparedness only.
    checklists: [level-4]
    opens_centre: false
  level-3:
    title: Level 3, increased readiness
    calls: [staff]
    instruction: Say whether you are available. Do not come in yet.
    checklists: [level-3]
    opens_centre: false
    keeps_open: true
  level-2:
    title: Level 2, high readiness
    calls: [staff]
    instruction: Be ready to come in at short notice.
    checklists: [level-2]
    opens_centre: false
    keeps_open: true
  level-1:
    title: Level 1, maximum readiness
    activated_by: [supervisor]
    calls: [staff]
    tells: [dispatch, field]
    instruction: "EOC open. Staff: come in, then send /in."
    told: The EOC is open.
    checklists: [level-1, activation]
  # The two smaller activations. Default: whom they call. Departments are then called with /notify.
  monitoring:
    title: Monitoring
    activated_by: [supervisor]
    calls: [emc, supervisor]
    tells: [judge, dispatch]
    instruction: The EOC is open with minimal staff to watch the situation.
    checklists: [activation]
  partial:
    title: Partial activation
    activated_by: [supervisor]
    calls: [control, admin, comms]
    tells: [dispatch, field]
    instruction: EOC partly open. If called, come in, then send /in.
    checklists: [activation]

deactivation:
  tells: [dispatch]
  tells_if_told: [field, district, neighbours, mutual-aid]  # Default.
  checklists: [deactivation]

# Default: how long silence lasts before each step of a call-out.
cascade: {ring: 3m, repeat: 5m, deputies: 10m, report: 15m}

# Default: the same for a task, and when a long one is asked for its progress report.
tasking: {repeat: 10m, deputies: 20m, controller: 30m, silence: 4h}

# State help is asked for through the Disaster District.
requests: {approvers: [supervisor], upward: district, not_own: true}

costs:
  currency: USD
  categories: [personnel, operations, equipment, contracts, supplies]

shifts:
  changes: ["00:00", "12:00"]
  longest: 12h
  prompt: 30m  # Default.
  needs: [supervisor]  # Default.

briefs:
  update:
    title: Situation update
    agenda: [The situation now, Actions under way, Issues to resolve]
    fill: [incident, totals, open-tasks]
  officials:
    title: Briefing for senior staff and elected officials
    agenda: [The situation and likely impact, Steps to protect the public, Policy guidance needed]  # Default.
    fill: [incident, totals, costs]
  media:
    title: Media briefing, away from the EOC work area
    agenda: [What has happened, What the public should do, The next briefing]  # Default.
    fill: [incident, totals]
  # The two transitions between the EOC and an incident command post.
  to-icp:
    title: EOC to a new Incident Commander
    agenda: [The situation in detail, Work already under way, Resources available and committed, Who does what]
    fill: [incident, totals, open-tasks]
  from-icp:
    title: Closing command post to the EOC
    agenda: [Tasks still running, Issues for the EOC to follow up]
    fill: [open-tasks]

briefings:
  to: [supervisor]
  brief: update
  schedule: [{every: 6h}]  # Default: the annex says only "periodic".

# Default: every due, and every who but the EMC's for staffing and records. The annex names few owners and no times.
checklists:
  level-4:
    title: Level 4 readiness
    who: [emc]
    steps:
      - text: Keep the EOC equipped, and test and maintain its equipment
      - text: Work out the staffing that the EOC needs, and keep the roster current
      - text: Have each department and volunteer group name its EOC and command post staff
      - text: Train those people in NIMS
      - text: Keep maps, displays, databases and references current
      - text: Stock supplies for the EOC and the command post
      - text: Keep the procedures for opening, running and closing the EOC current
      - text: Keep up the program that finds, acquires, allocates and tracks resources
      - text: Exercise the EOC at least once a year (/exercise)
      - text: Review the annex once a year

  level-3:
    title: Level 3 readiness
    who: [emc]
    due: 12h
    steps:
      - text: Check EOC equipment; repair or replace what is faulty
      - text: Check EOC supplies and restock
      - text: Bring the resource data up to date
      - text: See who answered the alert as available, and correct the call lists
      - text: Consider opening the EOC to watch the situation (/activate monitoring)
      - text: Consider briefing senior staff (/brief officials)

  level-2:
    title: Level 2 readiness
    who: [emc]
    due: 6h
    steps:
      - text: Match EOC staffing to the threat
      - text: Assign staff to positions and shifts, and tell them (/shifts)
      - text: Watch the threat and work out where it may strike
      - text: Bring maps, charts, displays and resource data up to date
      - text: Consider briefing EOC staff (/brief update)
      - text: Consider a partial activation, if there is none yet (/activate partial)
      - text: Check the alternate EOC and the Mobile Command Post (/board facilities)

  level-1:
    title: Level 1 readiness
    who: [emc]
    due: 2h
    steps:
      - text: Check that the staff who were called are coming in
      - text: Keep watch on the situation
        who: [supervisor]
      - text: Bring maps, charts, displays and resource lists up to date
        who: [admin]
      - text: Order food from local vendors, if needed
        who: [admin]
      - text: Work out where the hazard may strike and what it may do
      - text: Brief senior staff and EOC staff (/brief officials, /brief update)
        who: [supervisor]
      - text: Choose and carry out precautions to protect the public
      - text: Coordinate with adjacent jurisdictions that may be affected
        notices:
          - to: [neighbours]
            text: "{centre} is activated for {incident}. Tell us if you are affected, so that we can coordinate."

  activation:
    title: EOC activation
    who: [admin]
    due: 2h
    steps:
      - text: Decide how much staffing the EOC needs
        who: [emc]
      - text: Call any staff and liaison officers still needed (/notify)
        who: [emc]
      # The call-out tells them, but does not chase an answer.
      - text: Check that Dispatch and the switchboard know the EOC is opening
        who: [comms]
      - text: Fetch the status boards from storage and mount them
      - text: Check and clean the map boards
      - text: Test the telephones
        who: [comms]
      - text: Switch on and test the fax
        who: [comms]
      - text: Switch on and test the radios (qualified operator only)
        who: [comms]
      - text: Start the computer and printer; test e-mail and Internet
      - text: Check the copier and its paper
      - text: Switch on both TV monitors
      - text: Check the video recorder and its blank tapes
      - text: Top up supplies and forms from storage
      - text: Test the generator, check its fuel and order more if needed
      - text: Secure the entrance, set the cipher lock and start sign-in
      - text: Clear the conference room for work
      - text: Work out what food service is needed
      # From the annex's reporting rules: it cannot wait for someone to sign in.
      - text: If this could become a major emergency, have the Writer prepare /initial now
        who: [supervisor]

  deactivation:
    title: EOC deactivation
    who: [admin]
    due: 24h
    chase: 24h
    steps:
      - text: Collect and keep the EOC log, message log, messages, sign-in roster and other records
        who: [emc]
      - text: Check that Dispatch and the switchboard know the EOC is closing
        who: [comms]
      - text: Take down, clean and store the status boards
      - text: Clean the map boards
      - text: Switch off the fax
        who: [comms]
      - text: Switch off the radios
        who: [comms]
      - text: Shut down the computer and printer
      - text: Switch off the copier and refill its paper
      - text: Switch off both TV monitors
      - text: Switch off the video recorder
      - text: Restock supplies and forms, the command post's too
      - text: Check the generator's fuel and order more if needed
      - text: Tidy the conference room, if it was used
      - text: Have the EOC cleaned and the trash removed, if needed
      # From the annex's recovery phase.
      - text: After a major emergency, review the response (/review)
        who: [emc]
        due: 30d

  # No mode starts these two: /checklist start recovery.
  recovery:
    title: Staying open for recovery
    who: [supervisor]
    steps:
      - text: Have the Incident Commander hand over open tasks and issues (/brief from-icp)
      - text: Compile the damage assessments (/board damage)
        who: [emc]
      - text: Assess long-term needs
        who: [emc]
      - text: Assign someone to manage donations
      - text: Follow the restoration of utilities (/board utilities)
      - text: Oversee control of access to damaged areas

  # Default: the annex names the alternate EOC and its limits, but gives no steps.
  relocation:
    title: Moving to the alternate EOC
    who: [emc]
    steps:
      - text: Check that the alternate EOC can be used (/board facilities)
      - text: Tell staff, the scene and Dispatch about the move
        notices:
          - to: [staff, field, dispatch]
            text: "{centre} is moving to the alternate EOC at Texas A&M University-Commerce."
      - text: Arrange cover for P25 and 700/800 radio, which the alternate EOC lacks
        who: [comms]

  # Each position's duties, offered at /in. They are never late, so nobody is chased for them.
  emc:
    title: EMC duties
    steps:
      - text: Advise the County Judge
      - text: Agree with the Incident Commander what the scene does and what the EOC does
      - text: Coordinate resources and information; with several scenes, allocate between them
      - text: Coordinate planning, impact assessment and the choice of action
      - text: See to large evacuations, their traffic control, and shelter for evacuees
      - text: Keep the damage summary (/board damage)

  supervisor:
    title: Supervisor and Deputy duties
    steps:
      - text: Screen each message as info, display or action (/desk, /route)
      - text: "Flag what belongs in the SitRep (sitrep: yes), and guide the Writer on content"
      - text: When you assign a problem, say if you want one solution or ranked options
      - text: Choose among the options and record it (/decision)
      - text: Approve outgoing messages, reports and requests for outside help
      - text: Give short briefings to staff and elected officials (/brief)
      - text: "Deputy: keep the points of contact (/board contacts)"

  staff-officer:
    title: Staff Officer duties
    steps:
      - text: Wear your badge, and know what your organization can supply
      - text: Record calls that bring news or ask for something (/relay)
      - text: Pass important news to the Supervisor and to the officers it affects
      - text: Confirm the need, time and place with whoever asked; arrange delivery too
      - text: If it cannot be met locally, tell the Supervisor at once and suggest a source
      - text: Send updates on long tasks, and close each with what was done
      - text: "Keep your boards. Law: evacuations, roads. Shelter: shelters. Resources: resources"
      - text: "Keep your maps. Law: traffic. Fire Marshal: hazmat, special facilities"
      - text: Record your costs, above all overtime (/cost)

  writer:
    title: Writer duties
    steps:
      - text: Log facilities opened or closed, other governments told, and major changes (/log)
      - text: Log major resources committed or asked for, and advice given to the public
      - text: Log evacuations, casualties, and when the incident is contained or over
      - text: Prepare /initial when the Supervisor asks
      - text: Prepare /sitrep for 11:00 each day, and sooner after a big change
      - text: Type outgoing messages, and help the clerks

  clerk:
    title: Clerk duties
    steps:
      - text: Enter paper messages so that they get a number (/relay), and file the originals
      - text: Copy and hand round what is not in the chat
      - text: Keep the current situation board (/board situation) and plot its map
      - text: Check each visitor's identity and business; badge and log them (/visitor in)
      - text: Take the badge back when they leave (/visitor out)

  comms:
    title: Communications duties
    steps:
      - text: Log radio, teletype, fax and e-mail traffic, in and out (/relay)
      - text: Transmit outgoing messages once the Supervisor has approved them
      - text: Send reports in writing to those not on the roster; failing that, by phone or radio

  pio:
    title: Public Information duties
    steps:
      - text: Prepare warnings and instructions for the community (/advisory)
      - text: Prepare news releases (/news), and answer the media
      - text: Hold media briefings as needed, away from the EOC work area (/brief media)

  ic:
    title: Incident Commander duties
    steps:
      - text: Set up a command post; ask for the Mobile Command Post if you need it
      - text: If the EOC opened first, get its update on work and resources
      - text: Isolate the scene, and direct the response and resources there
      - text: Warn people nearby and tell them what to do
      - text: Decide on evacuation or shelter in place, for people nearby and for responders
      - text: Control traffic in and around the scene
      - text: Ask the EOC for more resources (/request)
      - text: Send the EOC your assessment, then regular updates
      - text: Keep the unit log (/log)
      - text: Consider Unified Command if the emergency is serious or others have joined
      - text: Before you close the command post, brief the EOC on open tasks and issues

# The annex's seven boards, and two for its SitRep's casualties and outages.
# Default: every field that the SitRep does not ask for.
boards:
  situation: {title: Current situation}
  casualties:
    title: Casualties
    visible_to: [control, ops, support, admin, comms, public-info, ic]
    fields:
      fatalities: {type: number}
      injured: {type: number}
      missing: {type: number}
      notes: {type: text}
  damage:
    title: Damage summary
    fields:
      homes destroyed: {type: number}
      homes damaged: {type: number}
      businesses destroyed: {type: number}
      businesses damaged: {type: number}
      # Government facilities.
      facilities destroyed: {type: number}
      facilities damaged: {type: number}
      other: {type: text}
      notes: {type: text}
  evacuations:
    title: Evacuation status
    key: area
    fields:
      evacuees: {type: number}
      status: {type: text}
      notes: {type: text}
  shelters:
    title: Shelter and mass care status
    key: shelter
    fields:
      # A choice, because a word that the totals did not know would drop the shelter from them.
      status: {type: choice, choices: [open, full, opening, ready, standby, planned, closed, unusable]}
      occupants: {type: number}
      capacity: {type: number}
      notes: {type: text}
    # A full shelter is still open.
    totals:
      Shelters open: {where: {status: [open, full]}}
      Occupants: {sum: occupants, where: {status: [open, full]}}
  roads:
    title: Route status
    key: road
    fields:
      status: {type: text}
      detour: {type: text}
      notes: {type: text}
  utilities:
    title: Utility outages
    key: service
    fields:
      status: {type: text}
      area: {type: text}
      notes: {type: text}
  resources:
    title: Resource commitments
    key: resource
    fields:
      quantity: {type: text}  # Cots and trucks have no useful sum.
      status: {type: text}
      location: {type: text}
      source: {type: text}
      notes: {type: text}
  contacts:
    title: Points of contact
    visible_to: [control, ops, support, admin, comms, public-info, ic]
    key: contact
    fields:
      agency: {type: text}
      phone: {type: text}
      location: {type: text}
      notes: {type: text}
  # Not a board in the annex, but facts from it that are needed in a hurry.
  facilities:
    title: EOC facilities
    key: facility
    fields:
      status: {type: text}
      location: {type: text}
      has: {type: text}
      lacks: {type: text}
    rows:
      EOC:
        location: Commerce Police Department
        has: generator with 7 days of fuel, 2 days of water
      Alternate EOC:
        location: Texas A&M University-Commerce
        has: VHF, UHF, TV, Internet, projectors, smartboard, cell booster
        lacks: P25 and 700/800 radios
      Mobile Command Post:
        location: from Commerce Police Department
        has: ACU-T, VHF, UHF (mostly wideband)
        lacks: Internet, TV, 700/800 radios

warnings:  # Default. Nothing is polled until a feed is listed.
  # feeds:
  #   - {title: Weather service, url: "https://example.org/cap/feed.atom"}
  rules:  # The first that fits applies. Any other warning goes quietly to the desk.
    - {severity: [extreme], mode: level-1}
    - {events: [watch], severity: [severe], mode: level-3}
    - {severity: [severe], mode: monitoring}

forms:
  # No section is required: a first report should not wait for what nobody knows yet.
  initial:
    title: Initial Emergency Report
    sections:
      type: {title: Type of incident}
      occurred: {title: Date and time of occurrence}
      description: {title: Description}
      area: {title: Area affected}
      actions: {title: Response actions under way}
      assistance: {title: Assistance required}
      contact: {title: Point of contact}
    submit: [writer]
    approval:
      - by: [supervisor, emc]
    to: [district, neighbours, mutual-aid, staff]

  sitrep:
    title: Situation Report
    also_by: [email]
    sections:
      situation: {title: Current situation, fill: [incident, warnings, flagged, done-tasks]}
      areas: {title: Areas affected}
      agencies: {title: Responding agencies}
      casualties: {title: Casualties (cumulative), boards: [casualties]}
      damage: {title: Estimated damage (cumulative), boards: [damage]}
      evacuations: {title: Evacuations (cumulative), boards: [evacuations]}
      shelters: {title: Shelters, boards: [shelters]}
      roads: {title: Road closures, boards: [roads]}
      utilities: {title: Utility outages, boards: [utilities]}
      comments: {title: Comments, fill: [changes]}
    submit: [writer]
    approval:
      - by: [supervisor, emc]
    to: [district, neighbours, mutual-aid, staff, officials]
    rhythm:
      due: ["11:00"]
      # Default: who is asked, and when.
      ask: [writer, supervisor, staff-officer, ic]
      ask_before: 2h
      ask_again_before: 1h

  # The shift change briefing. Default: the sections, but for recent operations and open tasks.
  handover:
    title: Handover
    visible_to: [control, ops, support, admin, comms, public-info, ic]
    sections:
      situation: {title: Current situation, fill: [incident]}
      objectives: {title: Objectives, fill: [focus]}
      decisions: {title: Decisions and actions, fill: [log]}
      outstanding: {title: Outstanding tasks, fill: [open-tasks]}
      risks: {title: Risks}
      timings: {title: Key timings}
      contacts: {title: Key contacts}
      comments: {title: Comments}

  # Default: the annex calls for these three, but gives no format.
  advisory:
    title: Public advisory
    public: true
    sections:
      text: {title: Warning and instructions, required: true}
    submit: [public-info, supervisor]
    approval:
      - by: [supervisor, emc]
    to: [public, media, dispatch, staff]
    cap: {event: Public advisory, category: Safety, response: Monitor}

  news:
    title: News release
    public: true
    sections:
      text: {title: Text, required: true}
    submit: [public-info, supervisor]
    approval:
      - by: [supervisor, emc]
    to: [media]
    cap: {publish: false}  # For the media, and not an alert.

  review:
    title: Review of operations
    after_incident: true
    sections:
      summary: {title: What happened, fill: [incident, totals, costs]}
      plans: {title: Changes to plans}
      procedures: {title: Changes to procedures}
      training: {title: Training needed}
    to: [staff]

# Default: the county's towns, placed roughly. Add your shelters and roads.
places:
  Greenville: {latitude: 33.138, longitude: -96.111}
  Commerce: {latitude: 33.247, longitude: -95.9}
  Caddo Mills: {latitude: 33.066, longitude: -96.228}
  Quinlan: {latitude: 32.91, longitude: -96.136}
  Wolfe City: {latitude: 33.371, longitude: -96.069}
  Lone Oak: {latitude: 33.001, longitude: -95.941}
