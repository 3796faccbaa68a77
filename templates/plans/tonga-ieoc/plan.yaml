# An Island Emergency Operations Centre in Tonga.
#
# Adapted from the Island Emergency Operations Centre Operational Procedures Manual (version 1.0, September 2025)
# of Tonga's National Disaster Risk Management Office, which has not endorsed this file.
# "Default" marks what the manual leaves open. docs/plan.md explains every key. Numbers like 4.1 are the manual's sections.

id: tonga-ieoc
title: Island Emergency Operations Centre (Tonga)
centre: Island EOC
source: Tonga NDRMO, Island Emergency Operations Centre Operational Procedures Manual, 2025
timezone: Pacific/Tongatapu
country: TO
emergency_number: 911

# To publish public notices as CAP too, give a sender of your own and remove the #. See docs/cap-out.md.
# cap: {sender: eoc.example.org, area: The island, lasts: 24h}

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
  # A liaison officer is called out with their agency, so they are not in "staff".
  liaisons: {title: Liaison officers}
  neoc: {title: National EOC}
  idrmc: {title: Island Disaster Risk Management Committee}
  police: {title: Police}
  hmaf: {title: Armed Forces}
  fire: {title: Fire}
  health: {title: Health}
  redcross: {title: Red Cross}
  met: {title: Meteorological Service}
  clusters: {title: Cluster leads}
  villages: {title: Village committees}
  media: {title: Media}
  # Whoever passes word on to everyone else, such as the radio station. Never chased.
  public: {title: Public}

# Controllers task anyone and managers their own function, unless "tasks" says otherwise.
# A position's checklist holds its running duties, and is offered at /in.
positions:
  controller: {title: Controller, rank: controller, function: control, groups: [staff, imt], checklist: control-duties}
  deputy-controller: {title: Deputy Controller, rank: controller, function: control, groups: [staff, imt], checklist: control-duties}
  ops-manager: {title: Operations Manager, rank: manager, function: ops, groups: [staff, imt], tasks: anyone, checklist: ops-duties}
  planning-manager: {title: Planning Manager, rank: manager, function: planning, groups: [staff, imt], checklist: planning-duties}
  logistics-manager: {title: Logistics Manager, rank: manager, function: logistics, groups: [staff, imt], checklist: logistics-duties}
  comms-manager: {title: Communications Manager, rank: manager, function: comms, groups: [staff, imt], checklist: comms-duties}
  ops-officer: {title: Operations Officer, rank: officer, function: ops, groups: [staff]}
  intel-officer: {title: Intelligence Officer, rank: officer, function: planning, groups: [staff], checklist: intelligence}
  planning-officer: {title: Planning Officer, rank: officer, function: planning, groups: [staff], checklist: action-plan}
  warehouse-officer: {title: Warehouse Officer, rank: officer, function: logistics, groups: [staff], checklist: warehouse}
  procurement-officer: {title: Procurement Officer, rank: officer, function: logistics, groups: [staff], checklist: procurement}
  comms-officer: {title: Communications Officer, rank: officer, function: comms, groups: [staff], checklist: messages}
  pio: {title: Public Information Officer, rank: officer, function: comms, groups: [staff], checklist: public-information}
  field: {title: Field Officer, rank: officer, groups: [staff, field]}
  liaison: {title: Liaison Officer, rank: officer, groups: [liaisons], checklist: liaison}
  assistant: {title: Assistant to the Controller, rank: officer, function: control, groups: [staff], checklist: assistant}
  intercluster: {title: Intercluster Coordinator, rank: officer, groups: [liaisons, clusters], checklist: liaison}
  national-controller: {title: National Controller, rank: stakeholder, groups: [neoc], oversees: true}
  stakeholder: {title: Stakeholder, rank: stakeholder}

# Who reads what comes in.
desk: [comms]

# Default: outside agencies see only the messages that they sent or were sent.
messages: {visible_to: [staff]}

screening: {urgent: 5m, routine: 30m, display: situation}  # Default: how long a report may wait.

# Control directs what goes out (9.3). Default: only a notice to the public or the media waits for its word.
release: {by: [controller, deputy-controller], notices_to: [public, media]}

modes:
  standby:
    title: Standby
    calls: [staff, neoc, hmaf, police, fire, health]
    instruction: Be ready to come in.
    checklists: [standby, control, ops, planning, logistics, comms]
  full:
    title: Full activation
    calls: [staff, liaisons, neoc, hmaf, police, fire, health, redcross, met]
    instruction: Staff and liaison officers report to the centre.
    checklists: [full, control, ops, planning, logistics, comms]
    checklists_from: {standby: [standby-to-full]}

# Told of a stand-down, besides everyone who was called out.
deactivation: {tells: [idrmc], checklists: [deactivation]}

# Default: how long silence lasts before each step of a call-out.
cascade: {ring: 3m, repeat: 5m, deputies: 10m, report: 15m}

# Default: the same for a task that nobody has acknowledged.
tasking: {repeat: 10m, deputies: 20m, controller: 30m}

# Default: who approves, besides controllers. What the island cannot supply goes up to the National EOC.
requests: {approvers: [controller, logistics-manager], upward: neoc, not_own: true}

# Default: the categories follow the kinds of resource in section 8.
costs: {currency: TOP, categories: [personnel, equipment, services, supplies, facilities, transport, other]}

shifts:
  changes: ["06:00", "18:00"]  # Default: the manual sets the 12 hours, but not when they start.
  prompt: 30m
  overlap: 15m
  longest: 12h
  days_running: 7
  days_off: 2
  needs: [control, ops, planning, logistics, comms]

# Default: the controller sets each operational period. None outruns the first staff roster.
periods: {longest: 72h}

# The stand-up is daily (5.4). Default: it is counted from the activation.
briefings: {to: [control], brief: standup, schedule: [{every: 24h}]}

# Default: the manual names these meetings but gives no agendas, so they are drawn from its duties and triggers.
briefs:
  standup:
    title: Daily stand-up
    agenda:
      - What has changed since yesterday
      - Priorities, and today's schedule
      - Each function's work and problems
      - Safety, staffing and wellbeing
    fill: [incident, focus, totals, open-tasks]
  initial:
    title: Initial briefing
    agenda:
      - What has happened, and the mode of activation
      - "First objectives: keep responders safe, save life, ease suffering, protect health"
      - "Then: protect infrastructure, property and the environment; limit social and economic loss"
      - Who leads each function
      - Shifts, the daily schedule and the first IMT meeting
    fill: [incident, focus, on-duty]
  imt:
    title: IMT meeting
    agenda:
      - What has happened, what is happening and what is likely
      - Reports from each function and liaison officer
      - Objectives, and the next action plan
      - Staffing
      - What the island committee and the National Controller need to hear
    fill: [incident, focus, totals, open-tasks, costs]
  shift:
    title: Shift change
    agenda:
      - Brief your relief aloud, and in writing with /handover
      - Go through what was done and what is still open
      - Operations debriefs the liaison officers
      - Bring tasks, logs, displays and resource records up to date
      - File your papers, then sign out with /out
    fill: [incident, focus, open-tasks, on-duty]
  standby:
    title: Triggers for standby
    agenda:
      - An early warning (with little time, as for a tsunami, consider full activation)
      - A severe weather advisory
      - A raised risk of earthquake or eruption
      - A public health alert
      - A request from the National Controller
  full:
    title: Triggers for full activation
    agenda:
      - A sudden catastrophe, or an immediate threat to many lives
      - Severe impacts confirmed, or an incident that is growing fast
      - Many casualties, or many people displaced
      - Critical infrastructure has failed, or several sectors are hit
      - The island's resources cannot cope, or help from abroad is needed
      - Strong political, public or media concern
      - "Also weigh: scale, duration, cost, agencies involved, normal work, any state of emergency"

# A step for "all functions" goes to each function's leader in the IMT, so that officers' phones stay quiet.
checklists:
  standby:  # 4.1
    title: Standby activation
    due: 6h
    steps:
      - {who: [control], text: Confirm the need for standby with the island committee (/brief standby)}
      - {who: [control], text: "Check that staff, the National EOC and the agencies got the call-out"}
      - {who: [control], text: Talk through priorities with the National Controller}
      - {who: [control], text: Call the first shift in to the centre}
      - {who: [control], text: "Set the shifts, daily schedule, IMT meetings and shift briefings"}
      - {who: [logistics], text: "Draw up a staff roster: two 12-hour shifts a day, for 72 hours (/shifts)"}
      - {who: [control], text: "See that Operations, Planning, Logistics and Communications are staffed"}
      - {who: [comms], text: "Test communications (/commstest), and agree lines and call times with partners"}
      - {who: [comms], text: Pass on any official early warnings}
      - {who: [logistics], text: "Check water, power and backups; fuel generators and vehicles; stock food"}
      - {who: [planning], text: Build a first picture and start the daily SitRep}
      - who: [comms]
        text: Publish the standby; plan advice with partners, in Tongan and English (/public)
        notices:
          - to: [public, idrmc]
            text: "The {centre} is on standby for {incident}. Listen to the radio for official advice."
      - {who: [planning, ops], text: Draft the initial action plan (/iap)}
      - {who: [logistics], text: "Ready the warehouse, and contact the National EOC about Tongatapu's stock"}
      - {who: [imt], each_function: true, text: "Start the master, communications and function logs (/decision, /relay, /log)"}

  standby-to-full:  # 4.2
    title: Standby to full activation
    due: 6h
    steps:
      - {who: [control], text: "Confirm it with the island committee, the National Controller and the Minister"}
      - {who: [control, comms], text: "Check that staff, the National EOC and the agencies know of the change"}
      - {who: [logistics], text: Update the roster so that every function can cover two 12-hour shifts}
      - who: [comms]
        text: Publish the full activation by circular, radio or online
        notices: &fully-activated
          - to: [public, idrmc]
            text: "The {centre} is fully activated for {incident}. Listen to the radio for official advice."
      - {who: [comms], text: Pass on any official early warnings}
      - {who: [comms], text: Check equipment; update the public more often and the media regularly}
      - {who: [control], text: "Get liaisons in: Police, Armed Forces, Fire, Health, Red Cross, Met, clusters"}
      - {who: [planning], text: Draft and send out the action plan for full activation (/iap)}
      - {who: [planning], text: "Produce a SitRep every 24 hours, with input from every function"}
      - {who: [logistics], text: Staff the warehouse fully and set up staging areas}
      - {who: [imt], each_function: true, text: Keep every log going}

  full:  # 4.3
    title: Immediate full activation
    due: 6h
    steps:
      - {who: [control], text: "Direct full activation, consulting the island committee and National Controller"}
      - {who: [control], text: "Check that all staff know, draw up a first roster and call key people in"}
      - {who: [planning], text: "Gather and weigh what is known, and set first priorities"}
      - {who: [comms], text: Set up and test every means of communication (/commstest)}
      - {who: [logistics], text: "Mobilise the warehouse and assets, and set up staging areas for incoming aid"}
      - {who: [imt], each_function: true, text: "Get every function started, and the liaison officers in"}
      - {who: [comms], text: Publish the activation and start informing the public, notices: *fully-activated}
      - {who: [comms], text: Pass on any official early warnings}
      - {who: [planning], text: "Draft the initial action plan, get it approved and send it out (/iap)"}
      - {who: [imt], each_function: true, text: "Keep the master, communications and function logs (/decision, /relay, /log)"}

  # Each function's first six hours go to whoever leads it.
  control:  # 5.4
    title: Control start-up
    who: [controller]
    due: 6h
    steps:
      - text: Settle the mode of activation
      - text: Make sure that the first shift is on its way
      - text: Set early objectives and priorities (/focus)
      - text: Give the initial briefing (/brief initial)
      - text: Form the IMT and set its first meeting
      - text: Chair the first IMT meeting (/brief imt)

  ops:  # 6.3
    title: Operations start-up
    who: [ops-manager]
    due: 6h
    steps:
      - text: Attend the initial briefing
      - text: Get up to date on the situation (/now)
      - text: Work out the staff you need, and fill the gaps
      - text: Set up filing
      - text: Decide which liaison officers are needed
      - text: Start the tasking log by giving every task through /task

  planning:  # 7.3
    title: Planning start-up
    who: [planning-manager]
    due: 6h
    steps:
      - text: Attend the initial briefing
      - text: Get up to date on the situation (/now)
      - text: Work out the staff you need, and fill the gaps
      - text: Name a planning officer and an intelligence officer
      - text: Set up filing
      - text: Set when SitReps and action plans are due
      - text: On Control's word, start the initial action plan
      - text: On Control's word, start the SitRep
      - text: Set your function's daily rhythm
      - text: Confirm and do the tasks from Operations

  logistics:  # 8.3
    title: Logistics start-up
    who: [logistics-manager]
    due: 6h
    steps:
      - text: Attend the initial briefing
      - text: Get up to date on the situation (/now)
      - text: Work out the staff you need, and fill the gaps
      - text: Name a warehouse officer and a procurement officer
      - text: Set up filing
      - text: Check how ready the warehouses are
      - text: Make contact with Operations
      - text: Start tracking resources (/board resources), and update the wall display
      - text: Set your function's daily rhythm
      - text: Confirm and do the tasks from Operations

  comms:  # 9.3
    title: Communications start-up
    who: [comms-manager]
    due: 6h
    steps:
      - text: Attend the initial briefing
      - text: Get up to date on the situation (/now)
      - text: Work out the staff you need, and fill the gaps
      - text: Confirm who does what in your function
      - text: Set up filing
      - text: Check that the equipment works
      - text: Agree how messages come in and go out
      - text: Start the communications log (/relay for radio, phone, fax and e-mail)
      - text: Set your function's daily rhythm
      - text: Confirm and share out the tasks from Operations

  # Running duties, by position. They have no deadline, so nobody is chased. The end of a shift is /brief shift.
  control-duties:  # 5.2 to 5.4
    title: Controller's duties
    steps:
      - text: Confirm the objectives and priorities (/focus), and the operational period (/period)
      - text: Publish the daily schedule (/board schedule)
      - text: See that early warnings and public notices are going out
      - text: See that the island committee is activated; attend its meetings
      - text: Plan the coming shifts with the IMT, and keep the roster current (/shifts)
      - text: Watch over your staff's wellbeing
      - text: Check that the displays are useful and current (/board)
      - text: Chair the daily stand-up, IMT meetings and shift briefings (/brief)
      - text: Keep the National Controller, island committee and village leaders up to date
      - text: Act and report on Control's tasks; log decisions and file papers
      - text: Give input to each SitRep and action plan, then approve it
      - text: Check that every stakeholder gets the SitRep
      - text: Check that the liaison officers are in (/duty)
      - text: Secure critical resources, and keep within the budget (/cost)
      - text: Speak for the island's response, with help from Communications

  assistant:  # 5.2
    title: Assistant's duties
    steps:
      - text: Minute the controller's meetings and key conversations (/log)
      - text: Answer the controller's calls and e-mail
      - text: Keep the controller's diary and Control's paperwork

  ops-duties:  # 6.2, 6.3
    title: Operations Manager's duties
    steps:
      - text: Check that everything in the action plan has become a task
      - text: Task the functions and liaison officers, and check that they understand
      - text: Track progress on tasks and on the action plan
      - text: Confirm this period's priorities with Control, and do what it directs
      - text: Keep Control up to date, and ask before going beyond your authority
      - text: Keep the master log (/decision)
      - text: Organise briefings and shift changes
      - text: Decide who is needed in the field, and send them
      - text: Keep in touch with field staff (/checkin), and deal with their concerns
      - text: Bring field staff home when their work is done
      - text: Add to the SitRep; see that liaisons and the Intercluster Coordinator can too
      - text: Read each SitRep, and watch over your staff's wellbeing
      - {each_shift: true, text: "Before your shift ends, debrief the liaison officers, file papers and hand over (/handover)"}

  liaison:  # 3.4.3, 3.6.3, 6.2
    title: Liaison officer's duties
    steps:
      - text: Report to the Operations Manager
      - text: Pass your agency's news to the centre, and add it to the SitRep
      - text: Help to shape your agency's tasks, so that they can be done
      - text: Accept each task, pass it to your agency and report its progress
      - text: See that your agency gets and understands each action plan and SitRep

  planning-duties:  # 7.2, 7.3
    title: Planning Manager's duties
    steps:
      - text: Get Control's priorities for planning and intelligence
      - text: Lead the IMT's planning meeting, with the liaison officers
      - text: Check each SitRep and action plan, and submit it for approval
      - text: Coordinate the initial damage assessment with the National EOC
      - text: Watch over your staff's wellbeing
      - {each_shift: true, text: "Before your shift ends, update the displays, check your tasks and hand over (/handover)"}

  action-plan:  # 7.2, 7.3
    title: Planning Officer's duties
    steps:
      - text: Draft the initial action plan on the controller's direction (/iap)
      - text: Get the IMT's input, then finish it and submit it
      - text: Draft each later plan from Control's priorities and the planning meeting
      - text: Have the IMT and liaison officers review it, then submit it
      - text: Once it is approved, start the plan for the next period

  intelligence:  # 7.2, 7.3
    title: Intelligence Officer's duties
    steps:
      - text: Help to set up the displays, and keep them current (/board)
      - text: Arrange how information is collected, starting with the usual sources
      - text: Confirm what Control most needs to know
      - text: Check and analyse what comes in, and look for trends and coming needs
      - text: Check the SitRep's headings, get each function's input and submit it (/sitrep)
      - text: Once it is approved, start the next one
      - text: Collate the damage assessment (/board damage) for the National EOC (/ida)

  logistics-duties:  # 8.2, 8.3
    title: Logistics Manager's duties
    steps:
      - text: Agree with Control and Operations which resources are needed, and which are critical
      - text: Weigh each request, then approve and assign it, or pass it up
      - text: Get transport, take in what the National EOC sends, and track it all
      - text: Arrange safe transport, and people to load and unload at each end
      - text: Keep close to the national logistics cluster and the liaison officers
      - text: Watch over your staff's wellbeing
      - {each_shift: true, text: "Before your shift ends, update resource records, check your tasks and hand over (/handover)"}

  warehouse:  # 8.2, 8.3
    title: Warehouse Officer's duties
    steps:
      - text: Keep the warehouses supplied, with the National EOC and partners
      - text: Organise storage, and keep the stock count current (/board resources)
      - text: Schedule deliveries to warehouses and staging areas (/board staging)

  procurement:  # 8.2, 8.3
    title: Procurement Officer's duties
    steps:
      - text: Set up how the centre buys things, and learn what is needed first
      - text: Keep the asset register (/board resources) and offers of help (/board offers)
      - text: Buy critical resources first, and record the cost (/cost)
      - text: Keep supplies flowing, with suppliers, agencies and aid groups

  comms-duties:  # 9.2, 9.3
    title: Communications Manager's duties
    steps:
      - text: See that the desk is always watched (/desk)
      - text: Send outgoing messages as Control directs
      - text: Give input to each action plan and SitRep
      - text: Keep the National EOC and the island's stakeholders informed
      - text: Watch over your staff's wellbeing
      - {each_shift: true, text: "Before your shift ends, complete the logs, check your tasks and hand over (/handover)"}

  messages:  # 9.2, 9.3
    title: Communications Officer's duties
    steps:
      - text: Keep the equipment working and the backups ready
      - text: Watch every line, and pass incoming messages to Control (/route)
      - text: Log radio, phone, fax and e-mail traffic, in and out (/relay)

  public-information:  # 9.2, 9.3
    title: Public Information Officer's duties
    steps:
      - text: Pass on official early warnings
      - text: Draft public messages from the latest picture, in Tongan and English (/public)
      - text: Check each message's facts before it goes
      - text: Make graphics, social media posts and material for the media
      - text: Spread national messages where national channels do not reach
      - text: Agree messages with partner agencies' information staff
      - text: Watch social media for the public's mood and for false information

  # 10.1 and 10.2 are nearly the same, so they are merged, then split at /deactivate.
  # A controller starts this half by hand, beforehand: /checklist start intent
  intent:
    title: Intent to deactivate
    due: 6h  # Default.
    steps:
      - {who: [control], text: Get the island committee's support and the National Controller's word}
      - who: [comms]
        text: Once Control confirms, tell staff and partners the date, time and reason
        notices:
          - to: [staff, liaisons, neoc, idrmc, police, hmaf, fire, health, redcross, met]
            text: "The {centre} intends to deactivate for {incident}. Date and time: {when}. Reason: {why}"
      - {who: [ops], text: "Review all open work: finish it, or pass it to those who normally do it"}
      - {who: [logistics], text: Account for all equipment and resources that were used}
      - {who: [logistics], text: "Return assets to storage, then check and service them"}
      - {who: [imt], each_function: true, text: File every function's records somewhere safe}
      - {who: [control], text: "At the time announced, stand everyone down (/deactivate)"}

  deactivation:
    title: Deactivation
    due: 24h  # Default: the manual times only the cold debrief.
    chase: 24h  # Default: the emergency is over, so once a day is enough.
    steps:
      - {who: [imt], each_function: true, text: "Close each function: tell contacts, file papers, go back to normal or recovery work"}
      - {who: [imt], each_function: true, text: Tidy the centre and take down the displays}
      - who: [comms]
        text: Agree the formal notice with the National EOC, then publish it
        notices:
          - to: [public, neoc, idrmc]
            text: "The {centre} has been deactivated for {incident}. Reason: {reason}"
      - {who: [control], text: Hold a hot debrief with all staff as soon as you can (/debrief)}
      - {who: [control], text: Offer professional psychosocial support to any staff who need it}
      - {who: [control], due: 28d, text: Hold a cold debrief with staff and liaisons within four weeks (/debrief)}
      - {who: [logistics], due: 7d, text: "After a full activation, plan to restock the warehouse"}  # Default: a week.

# The displays of 3.5.1, and Logistics' records. Default: the fields, which the manual leaves open.
boards:
  situation: {title: Situation}
  focus: {title: Response objectives, shows: focus}
  resources:
    title: Resources
    key: item
    fields: {available: {type: number}, deployed: {type: number}, location: {}, owner: {}, status: {}, notes: {}}
    totals: {}  # Boats and tarpaulins do not add up.
  shelters:
    title: Evacuation centres
    fields: {status: {}, occupants: {type: number}, capacity: {type: number}, location: {}, contact: {}, needs: {}}
    totals:
      Shelters open: {where: {status: [open, full]}}
      Occupants: {sum: occupants}  # Whatever the status says, so that nobody drops out of the count.
  casualties:
    title: Casualties
    visible_to: [staff, health]
    fields: {dead: {type: number}, injured: {type: number}, missing: {type: number}, notes: {}}
  damage:
    title: Damage
    fields:
      homes destroyed: {type: number}
      homes damaged: {type: number}
      other destroyed: {type: number}
      other damaged: {type: number}
      notes: {}
  infrastructure:
    title: Infrastructure
    key: service or place
    fields: {status: {}, restored by: {}, notes: {}}
  needs:
    title: Displaced people and needs
    fields: {displaced: {type: number}, needs: {}}
  weather:
    title: Weather
    key: area
    fields: {warning: {}, wind: {}, rain: {}, sea: {}, forecast: {}, issued: {type: time}}
  functions:
    title: Function whiteboards
    key: function
    fields: {tasks: {}, priorities: {}, risks: {}}
  schedule:
    title: Daily schedule
    key: event
    fields: {when: {}, where: {}, who: {}}
  staging:
    title: Warehouses and staging areas
    fields: {status: {}, contact: {}, notes: {}}
  offers:
    title: Offers of help
    key: donor
    fields: {offer: {}, contact: {}, status: {}}

warnings:  # Default. Nothing is polled until a feed is listed.
  # feeds:
  #   - {title: Weather service, url: "https://example.org/cap/feed.atom"}
  rules:  # The first that fits applies. Any other warning goes quietly to the desk.
    - {events: [tsunami], severity: [extreme, severe], mode: full}
    - {severity: [extreme], mode: full}
    - {events: [tsunami], severity: [moderate, unknown], urgent: true, mode: standby}
    - {severity: [severe], mode: standby}

forms:
  sitrep:
    title: SitRep
    also_by: [email]
    sections:
      highlights: {title: Highlights}
      overview: {title: Situation overview, fill: [incident, warnings, flagged, changes], boards: [weather]}
      impacts: {title: Impacts, boards: [casualties, damage, infrastructure, shelters, needs]}
      agencies: {title: Agencies involved, boards: [resources]}
      communications: {title: Reporting and public communications}
      execution: {title: Execution, fill: [open-tasks, done-tasks]}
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
    visible_to: [staff]
    sections:
      situation: {title: Current situation, fill: [incident]}
      objectives: {title: Objectives, fill: [focus]}
      decisions: {title: Decisions and actions, fill: [log]}
      outstanding: {title: Outstanding tasks, fill: [open-tasks]}
      risks: {title: Risks}
      timings: {title: Key timings}
      contacts: {title: Key contacts}
      comments: {title: Comments}

  iap:  # Appendix 2. It serves for the first plan and for each later one.
    title: Action plan
    for_period: true
    sections:
      situation: {title: Situation overview, fill: [incident, totals]}
      mission: {title: Mission and controller's intent}
      objectives: {title: Response objectives, fill: [focus]}
      assumptions: {title: Critical assumptions}
      priorities: {title: Priorities for this period}
      taskings: {title: Taskings, tasks: true}
      logistics: {title: Logistics and administration by agency}
      resources: {title: Critical resources}
      information: {title: Public information}
      command: {title: Lead agencies and appointments}
      contact: {title: Contact}
    submit: [planning, ops]
    approval:
      - by: [controller, deputy-controller]
    to: [staff, liaisons, neoc, idrmc, police, hmaf, fire, health, redcross, met]

  # Appendix 8 in full, for when a signed copy is wanted. /task and /request are the quick way.
  tasking:
    title: Tasking and request form
    personal: true
    sections:
      requester: {title: "Requester, agency and contact"}
      detail: {title: Task or request, required: true}
      location: {title: Location}
      timeframe: {title: Timeframe}
      authority: {title: On whose authority}
      allocation: {title: Who is to do what, tasks: true}
      cost: {title: Estimated cost}
      start: {title: Start date and time}
      actions: {title: Actions taken}
    approval:
      - by: [controller, deputy-controller]  # Default: it can task anyone.
    to: [ops-manager, logistics-manager]  # Default.

  # Both languages are written by a person, so there are no templates.
  public:
    title: Public message
    public: true
    sections:
      english: {title: English, required: true}
      tongan: {title: Tongan, required: true}
    submit: [comms]
    approval:
      - by: [controller, deputy-controller]
    to: [public]
    # In CAP, each message replaces the one before, so repeat whatever still applies.
    cap:
      event: Emergency message
      category: Safety
      response: Monitor
      series: messages
      languages: {english: en, tongan: to}

  allclear:  # Default.
    title: Public all clear
    public: true
    sections:
      english: {title: English, required: true}
      tongan: {title: Tongan, required: true}
    submit: [comms]
    approval:
      - by: [controller, deputy-controller]
    to: [public]
    cap:
      event: All clear
      category: Safety
      severity: Minor
      urgency: Past
      certainty: Observed
      response: AllClear
      series: messages
      languages: {english: en, tongan: to}

  ida:  # 7.2. Default: the headings and the approver.
    title: Initial damage assessment
    sections:
      areas: {title: Areas assessed}
      findings: {title: Findings, boards: [damage, infrastructure, casualties]}
      needs: {title: Needs, boards: [needs]}
      gaps: {title: Not yet assessed}
    submit: [planning]
    approval:
      - by: [planning-manager]
    to: [imt, neoc]

  debrief:  # Section 10. Default: the headings, the approver and the readers.
    title: Debrief
    after_incident: true
    sections:
      meeting: {title: "Hot or cold, and who took part"}
      summary: {title: What happened, fill: [incident, totals, costs]}
      well: {title: What went well}
      improve: {title: What to improve}
      actions: {title: Actions and their owners}
      manual: {title: Changes to the manual}
    approval:
      - by: [controller, deputy-controller]
    to: [staff, liaisons, neoc, idrmc]

# Default: villages of Ha'apai, placed roughly, over a sketch. Replace them with your own.
places:
  Pangai: {latitude: -19.8114, longitude: -174.3525}
  Hihifo: {latitude: -19.8215, longitude: -174.359}
  Holopeka: {latitude: -19.789, longitude: -174.344}
  Koulo: {latitude: -19.774, longitude: -174.339}
  Fotua: {latitude: -19.753, longitude: -174.308}
  Lotofoa: {latitude: -19.74, longitude: -174.301}
  Faleloa: {latitude: -19.72, longitude: -174.287}
map: {outline: outline.geojson, credit: A sketch for training}
