# The District Emergency Centre of an English district council.
#
# Adapted from the Major Emergency Plan (version 10.0), Part 5.3, Emergency Centre Operations,
# of Sevenoaks District Council, which has not endorsed this file.
# "Default" marks what the source leaves open. docs/plan.md explains every key.

id: sevenoaks
title: District Emergency Centre (Sevenoaks)
centre: District Emergency Centre
source: Sevenoaks District Council, Major Emergency Plan 10.0, Part 5.3, Emergency Centre Operations
timezone: Europe/London
country: GB
emergency_number: 999

# To publish public notices as CAP too, give a sender of your own and remove the #. See docs/cap-out.md.
# cap: {sender: eoc.example.org, area: Sevenoaks District, lasts: 24h}

groups:
  all: {title: Everyone}
  staff: {title: Centre staff}
  cmt: {title: Crisis Management Team}  # Default: the coordinators. Add its other members in the roster.
  # The centre's own teams.
  control: {title: Control}
  information: {title: Information team}
  support: {title: Support team}
  comms: {title: Communications and media}
  it: {title: IT and GIS}
  # The functions. A function coordinator's row in the roster names theirs as its agency.
  emergency-planning: {title: Emergency Planning}
  finance: {title: Finance}
  property: {title: Property}
  safety: {title: Health and Safety}
  legal: {title: Legal}
  procurement: {title: Procurement}
  buildings: {title: Dangerous Buildings and Structures}
  housing: {title: Housing}
  transport: {title: Transportation}
  direct-services: {title: Direct Services}
  environmental-health: {title: Environmental Health}
  development: {title: Development Control}
  community: {title: Community Issues}
  # These two are not in the source's table of functions, but own actions on its example board.
  welfare: {title: Welfare}
  flood: {title: Flooding}
  # Outside the room.
  field: {title: Forward Control Point}
  contact-centre: {title: Contact Centre, may: [relay, board, checklist]}
  council: {title: Other council staff}
  members: {title: Elected members}
  liaisons: {title: Liaison officers}
  county: {title: Kent County Council}
  police: {title: Police}
  volunteers: {title: Volunteers and Community Response Teams}
  press: {title: News media}

# Key staff have substitutes: name them in the roster's "deputy for" column. Default: the ranks.
positions:
  coordinator:
    title: District Emergency Coordinator
    rank: controller
    function: control
    groups: [staff, cmt]
    checklist: coordinator
  assistant-coordinator:
    title: Assistant District Emergency Coordinator
    rank: controller
    function: control
    groups: [staff, cmt]
    checklist: assistant-coordinator
  information-manager:
    title: Information Manager
    rank: manager
    function: information
    groups: [staff]
    tasks: anyone  # The desk passes an action message to whoever must act on it.
    checklist: information-manager
  support-manager:
    {title: Support Manager, rank: manager, function: support, groups: [staff], checklist: support-manager}
  media-manager: {title: Media Manager, rank: manager, function: comms, groups: [staff], checklist: media-manager}
  function-coordinator: {title: Function Coordinator, rank: manager, groups: [staff], checklist: function-coordinator}
  # Logger, board markers and message handlers.
  information-officer:
    {title: Information Officer, rank: officer, function: information, groups: [staff], checklist: information-officer}
  media-officer: {title: Media Officer, rank: officer, function: comms, groups: [staff]}
  secretary: {title: Emergency Centre Secretary, rank: officer, function: control, groups: [staff], checklist: secretary}
  support-officer: {title: Support Officer, rank: officer, function: support, groups: [staff]}
  gis-officer: {title: GIS Officer, rank: officer, function: it, groups: [staff], checklist: gis}
  it-officer: {title: IT and Telecoms Officer, rank: officer, function: it, groups: [staff], checklist: it}
  security-officer: {title: Security Officer, rank: officer, function: support, groups: [staff], checklist: security}
  messenger: {title: Messenger, rank: officer, function: support, groups: [staff]}
  # A Forward Control Point is staffed only when one is needed, so its officers are told and not called in.
  field: {title: Field Officer, rank: officer, function: field, groups: [council]}
  liaison: {title: Liaison Officer, rank: officer, groups: [liaisons]}
  stakeholder: {title: Stakeholder, rank: stakeholder}

# The Information Manager's tray gets a copy of every message.
desk: [information-manager]

# Default: outside agencies see only the messages that they sent or were sent.
messages: {visible_to: [staff]}

screening:
  urgent: 5m  # Default.
  routine: 30m  # Default.
  display: situation  # Default: the source leaves the choice of board to the Information Manager.

# The Coordinator answers for whatever the council tells the media. The assistant deputises.
release: {by: [coordinator, assistant-coordinator], notices_to: [press]}

modes:
  open:
    title: Open
    calls: [staff]
    tells: [council, contact-centre]
    instruction: "Centre staff come in. Others: pass calls to the centre."
    checklists: [activation]

deactivation: {tells: [council, contact-centre], checklists: [closedown]}

# Default: how long silence lasts before each step of a call-out.
cascade: {ring: 3m, repeat: 5m, deputies: 10m, report: 15m}

tasking:
  repeat: 10m  # Default.
  deputies: 20m  # Default.
  controller: 30m  # Default.
  remind: 15m  # Default: the source chases an action as its time nears, but does not say how near.
  deadline_agreed_by: [assistant-coordinator, coordinator]

# Default: teams find their own resources. What they cannot find goes through Procurement, which stops double orders.
requests: {approvers: [procurement], upward: county, not_own: true}

# The Coordinator sets focus points, and actions are agreed with the assistant (6.1.2, 6.1.3).
focus: {points_agreed_by: [coordinator], actions_agreed_by: [assistant-coordinator, coordinator]}

costs:
  currency: GBP
  categories: [staff, equipment, materials, contractors, transport, accommodation, other]  # Default.

# Default, all of it: the source asks for rotas and time to hand over, and sets no hours.
shifts:
  changes: ["08:00", "20:00"]
  longest: 12h
  prompt: 30m
  overlap: 15m
  needs: [control, information, support]

# Briefs are given when needed, so none is scheduled.
briefs:
  protocol:
    title: Protocol brief
    agenda:
      - "Introductions: each person's name and role"
      - "Information: log every message and action, and keep the boards current"
      - "Briefs: how they will run, and what is expected of you"
      - "Room rules, such as saying when you leave"
      - "Problems: go to the Assistant Coordinator first"
      - "Actions: work them out from the focus points with the Assistant Coordinator"
      - "The council's job: humanitarian help, technical support, recovery, critical services"
      - "Situation and risks: /board situation"
      - Focus points
      - Questions
      - The Assistant Coordinator agrees the main actions with the team
    fill: [incident, focus, on-duty]
  focus:
    title: Focus brief
    agenda:
      - "Situation and risks: /board situation"
      - "Focus points: new ones, and any that are slipping"
      - Questions
      - The Assistant Coordinator agrees the main actions with the team
    fill: [incident, focus, open-tasks]
  timeout:
    title: Time-out brief
    agenda:
      - Each person says where their actions stand
      - The Information Manager takes notes and corrects the boards
      - A focus brief follows if the team needs one
    fill: [focus, open-tasks]
    collect: 10m  # Default.

checklists:
  activation:
    title: Opening the centre
    due: 1h  # Default.
    chase: 4h  # Default.
    steps:
      - {who: [coordinator], text: "Judge the kind and size of the emergency, and set the council's response"}
      - {who: [information-manager, support-manager], text: Phone anyone who has not answered the call-out}
      - {who: [support-manager], text: "Get in. Out of hours, use the entry-phone to the CCTV Control Room"}
      - who: [support-manager]
        text: Choose the room. If it is not the Conference Room, tell staff where to go
        options:
          conference-room: {}
          control-room:
            notices: [{to: [staff], text: "The {centre} is in the Emergency Control Room, lower ground floor."}]
          depot:
            notices: [{to: [staff], text: "The {centre} is in the training room at Dunbrik Depot, Sundridge."}]
      - {who: [support-manager], text: "Clear the room of other users, and oversee the set-up"}
      - {who: [it-officer], text: Check that Contact Centre staff have been alerted}
      - {who: [it-officer], text: "Set up the furniture, equipment and phones"}
      - {who: [it-officer], text: "Test the radios and satellite phones, and see that every line is staffed"}
      # The source gives this to IT, but an officer cannot send a notice.
      - who: [support-manager]
        text: Get the extensions for emergency calls from IT, and give them to the Contact Centre
        notices:
          - {to: [contact-centre], text: "Put calls about {incident} through to the {centre} on {extensions}."}
      - {who: [information-manager], text: "Name a logger, message handlers, and a marker for each board"}
      - {who: [information-manager], text: "Put up the maps, and start the situation board: /board situation"}
      - who: [support-manager]
        text: Tell the Coordinator that the centre is working
        notices: [{to: [control], text: "The {centre} is set up and working as of {time}."}]
      - {who: [support-manager], text: Review how the call-out went with the Emergency Planning Officer}
      - {who: [emergency-planning], text: Alert the departments and outside bodies that need to know}
      - {who: [emergency-planning], text: "Set up and staff a Forward Control Point, if one is needed"}
      - {who: [coordinator], text: "Agree the first focus points with your assistant: /focus TEXT"}
      - {who: [coordinator], text: "Give the opening brief: /brief protocol"}

  # Default: the times. The source gives none for closing down.
  closedown:
    title: Closing the centre
    due: 24h
    chase: 24h
    steps:
      - who: [information-manager]
        text: Tell staff and the Contact Centre where calls go now
        due: 1h
        notices:
          - to: [staff, council, contact-centre]
            text: "The {centre} has closed. Calls about {incident} now go to the departments."
      - {who: [coordinator], text: Appoint the Rehabilitation Management Team}
      - {who: [support-manager], text: Have HR return the centre's staff to their usual jobs}
      - {who: [support-manager, information-manager], text: "Secure every log, file and record for later scrutiny"}
      - {who: [it-officer], text: Collect all the communications and IT equipment that was issued}
      - {who: [support-manager], text: Have Facilities put the room back as it was}
      - {who: [support-manager], text: "Return equipment to store, and restock what was used up", due: 7d}
      - {who: [support-manager], text: Check on the welfare of those who worked in the centre, due: 7d}

  briefing:
    title: Preparing a brief
    who: [coordinator, assistant-coordinator]
    steps:
      - text: "Choose the brief (protocol, focus or timeout), and what you want it to say"
      - text: Ask the team where things stand, and whether the focus points are met
      - text: Weigh the options for what to do next
      - text: List the risks that the team must hear about
      - text: Settle the focus points, Coordinator and assistant together
      - text: Get a map ready, if one would help
      - text: "Post the focus points before you start: /focus TEXT"
      - text: Warn the room, a minute ahead
        notices: [{to: [staff], text: "Brief in a minute. Please end your calls and take a seat."}]

  # Each position's standing duties, offered at /in. They have no due time, so they are never chased.
  coordinator:
    title: Coordinator's duties
    who: [coordinator]
    steps:
      - text: Take charge of the council's response, and chair the Crisis Management Team
      - text: Keep the response in proportion, and in step with the other agencies
      - text: "Keep elected members informed, and brief them if needed: /members"
      - text: Agree public statements and spokespeople with the Media Manager
      - text: Start each focus point with a verb, and agree it with your assistant
      - text: Before standing down, consult your assistant and the Crisis Management Team
  assistant-coordinator:
    title: Assistant Coordinator's duties
    who: [assistant-coordinator]
    steps:
      - text: Agree tactics with the Coordinator, and take over the running of the room
      - text: "Agree an owner and a time for each action: /task WHO TEXT; focus: 1; by: TIME"
      - text: "Hear problems with actions, and agree any new time: /due"
      - text: Check that information and communications are flowing, and the boards are right
  information-manager:
    title: Information Manager's duties
    who: [information-manager]
    steps:
      - text: "Read each message, and pass it on for action, information or display: /route"
      - text: "Follow up the messages that are still open: /desk"
      - text: Have the boards marked from messages, briefs and finished actions
      - text: Give the Crisis Management Team the facts it needs, and help carry out its orders
      - text: "Keep a record of all activity and spending: /log and /cost"
  information-officer:
    title: Information Officer's duties
    who: [information-officer]
    steps:
      - text: Ask the Information Manager whether you log, take calls or mark a board
      - text: "Log each call, in or out, with a name and number: /relay"
      - text: Start a priority message with "urgent", and say in it if a call back is needed
      - text: Brief the Information Manager on what is coming in and going out
      - text: Keep maps and boards current, and take old news off the situation board
      - text: Check each finished action for news that belongs on a board
      - text: "Take regular timed copies: /board situation and /board actions"
  support-manager:
    title: Support Manager's duties
    who: [support-manager]
    steps:
      - text: "Set rotas, round the clock if needed, with time to hand over: /shifts"
      - text: "See that everyone signs in and out: /duty and /hours"
      - text: Arrange food and drink, and watch over staff welfare and safety
      - text: Keep the building running, with printing, porters and messengers
      - text: "Have the door watched, and visitors recorded: /visitor"
      - text: Help give the Crisis Management Team the facts it needs
  media-manager:
    title: Media Manager's duties
    who: [media-manager]
    steps:
      - text: Set the council's approach to the media with the Coordinator
      - text: Call in Media Officers if you need them
      - text: "Put each press statement to the Coordinator: /statement"
      - text: Work from the Media and Public Warning and Informing Plan (Part 5.5)
  function-coordinator:
    title: Function Coordinator's duties
    who: [function-coordinator]
    steps:
      - text: "Start your function's own list, if it has one: /checklist start NAME"
      - text: Agree your actions and their times with the Assistant Coordinator
      - text: "List what your team obtains, so nobody orders it twice: /board resources"
      - text: "Record spending, minding what the Bellwin scheme will repay: /cost"
  secretary:
    title: Secretary's duties
    who: [secretary]
    steps:
      - text: Give the Coordinator secretarial support, and prepare documents as asked
      - text: "Take the minutes of meetings and briefs: /minutes"
      - text: "Write a SitRep when either coordinator asks: /sitrep"
  gis:
    title: GIS Officer's duties
    who: [gis-officer]
    steps:
      - text: Show the area on the STAR board, with flood zones, roads and rest centres
      - text: Print the maps and data that the room needs
      - text: Back up the IT and Telecoms Officer
  it:
    title: IT and Telecoms Officer's duties
    who: [it-officer]
    steps:
      - text: "Issue communications equipment, show how it works, and list it: /board equipment"
      - text: Keep the centre's computers, phones and circuits working (Part 5.7)
      - text: Advise the Coordinator on IT and telecoms
      - text: Back up the GIS Officer
  security:
    title: Security Officer's duties
    who: [security-officer]
    steps:
      - text: Keep the centre secure, and admit only those who are authorised
      - text: "Record everyone who enters: /visitor in NAME and /visitor out NAME"

  # Each function's duties. Few emergencies need them all, so each waits for /checklist start NAME.
  emergency-planning:
    title: Emergency Planning
    who: [emergency-planning]
    steps:
      - text: Deploy voluntary bodies and the Community Response Teams
      - text: Keep in touch with the county's Emergency Planning Unit
      - text: Advise the Coordinator on the plan, the response and recovery
  finance:
    title: Finance
    who: [finance]
    steps:
      - text: Work from the Finance, Insurance and Legal Plan (Part 5.6)
      - text: "Check spending against the Bellwin rules: /cost"
  property:
    title: Property
    who: [property]
    steps:
      - text: Advise the Coordinator on property
      - text: Get the council's damaged premises repaired
  safety:
    title: Health and Safety
    who: [safety]
    steps:
      - text: Advise the Coordinator on health, safety and risk assessments
  legal:
    title: Legal
    who: [legal]
    steps:
      - text: Work from the Finance, Insurance and Legal Plan (Part 5.6)
  procurement:
    title: Procurement
    who: [procurement]
    steps:
      - text: "Buy what the response needs, and record the spending: /cost"
      - text: "Check that no two teams are getting the same thing: /board resources"
  buildings:
    title: Dangerous Buildings and Structures
    who: [buildings]
    steps:
      - text: Work from the Dangerous Structures and Building Control Plan (Part 6.3)
  housing:
    title: Housing
    who: [housing]
    steps:
      - text: Work from the Housing and Homelessness Plan (Part 6.2)
  transport:
    title: Transportation
    who: [transport]
    steps:
      - text: Make contact with the county's highways team
      - text: Make contact with transport operators, as needed
      - text: Get the council's recreation land and countryside property repaired
      - text: Advise the Coordinator on transport
  direct-services:
    title: Direct Services
    who: [direct-services]
    steps:
      - text: "Direct the depot's work, and record its spending: /cost"
      - text: Ask the county for extra resources, if needed
      - text: Find the labour for emergency works
      - text: Find the materials, and keep the Emergency Store stocked
      - text: Provide transport from the council's fleet
      - text: Help to close roads, manage traffic, clear debris and restore highways
  environmental-health:
    title: Environmental Health
    who: [environmental-health]
    steps:
      - text: Work from the Environmental Health Response Plan (Part 6.1)
  development:
    title: Development Control
    who: [development]
    steps:
      - text: Advise the Coordinator on drainage
      - text: Advise the Coordinator on planning and rebuilding
      - text: Advise the Coordinator on the countryside and trees
  community:
    title: Community Issues
    who: [community]
    steps:
      - text: Advise the Coordinator on community safety
      - text: Make contact with community and voluntary groups, above all for recovery
      - text: Make contact with the leisure centres' operator
  contact-centre:
    title: Contact Centre
    who: [contact-centre]
    started_by: [contact-centre]
    steps:
      - text: Keep the switchboard and usual customer services going (Part 5.2)
      - text: Put calls about the emergency through to the centre
      - text: Advise the Coordinator on formal complaints about the response

boards:
  # Only what is true now. A line that is taken off stays on the history board.
  situation: {title: Situation}
  history: {title: History, shows: history, of: situation}
  focus: {title: Focus points, shows: focus}
  actions: {title: Actions, shows: actions}
  # Default: the fields below. The source names what to keep track of, but gives no columns.
  rest-centres:
    title: Rest centres
    key: centre
    fields:
      status: {type: text}
      occupants: {type: number}
      capacity: {type: number}
      address: {type: text}
      contact: {type: text}
    totals:
      People in rest centres: {sum: occupants}
  contacts:
    title: Key contacts and contractors
    visible_to: [staff, field]
    key: name
    fields: {role: {type: text}, phone: {type: text}, notes: {type: text}}
  resources:
    title: Resources
    key: item
    fields: {team: {type: text}, quantity: {type: text}, place: {type: text}, status: {type: text}}
  equipment:
    title: Equipment issued
    key: item
    fields: {holder: {type: text}, status: {type: text}}

warnings:  # Default. Nothing is polled until a feed is listed.
  # feeds:
  #   - {title: Weather service, url: "https://example.org/cap/feed.atom"}
  rules:  # The first that fits applies. Any other warning goes quietly to the desk.
    - {events: [flood], severity: [moderate, unknown], tells: [information-manager, emergency-planning, flood]}
    - {severity: [extreme, severe], mode: open}

# Default: every form's sections and readers. The source's only layout is the message form, which /relay and /route carry.
forms:
  # Written when a coordinator asks for one, so it has no rhythm.
  sitrep:
    title: SitRep
    also_by: [email]
    sections:
      situation: {title: Situation, fill: [incident, warnings], boards: [situation]}
      changes: {title: Since the last SitRep, fill: [changes]}
      messages: {title: Key messages received, fill: [flagged]}
      figures: {title: Figures, fill: [totals]}
      objectives: {title: Focus points, fill: [focus]}
      completed: {title: Actions completed, fill: [done-tasks]}
      outstanding: {title: Actions in hand, fill: [open-tasks]}
      risks: {title: Issues and risks}
      media: {title: Media and public information}
      costs: {title: Spending, fill: [costs]}
    submit: [secretary, information-manager]
    approval:
      - by: [coordinator, assistant-coordinator]
    to: [staff, cmt, liaisons, county]

  handover:
    title: Handover
    visible_to: [staff]
    sections:
      situation: {title: Current situation, fill: [incident], boards: [situation]}
      objectives: {title: Focus points, fill: [focus]}
      decisions: {title: Decisions and actions, fill: [log]}
      outstanding: {title: Outstanding actions, fill: [open-tasks]}
      risks: {title: Risks}
      timings: {title: Key timings}
      contacts: {title: Key contacts}
      comments: {title: Comments}

  # The UK's standard first report from a scene; it is not in the source. It must never wait, so little is required.
  methane:
    title: M/ETHANE report
    sections:
      major: {title: "Major incident declared?"}
      location: {title: Exact location, required: true}
      type: {title: Type of incident, required: true}
      hazards: {title: Hazards}
      access: {title: Access}
      casualties: {title: Number of casualties}
      services: {title: Emergency services present and needed}
    personal: true
    no_approval: true
    to: [coordinator, assistant-coordinator, information-manager, emergency-planning]

  statement:
    title: Press statement
    sections:
      text: {title: Statement, required: true}
    submit: [comms]
    approval:
      - by: [coordinator, assistant-coordinator]
    public: true
    to: [press, contact-centre, comms]
    cap: {event: Council statement, category: Safety, response: Monitor}

  members:
    title: Briefing for members
    sections:
      situation: {title: Situation, fill: [incident], boards: [situation]}
      response: {title: What the council is doing, fill: [focus]}
      messages: {title: What to tell residents}
    submit: [comms, secretary]
    approval:
      - by: [coordinator, assistant-coordinator]
    to: [members, cmt]

  minutes:
    title: Minutes
    sections:
      meeting: {title: Meeting or brief, required: true}
      present: {title: Present}
      notes: {title: Notes}
      decisions: {title: Decisions}
      actions: {title: Actions agreed, tasks: true}
    submit: [secretary, information-manager]
    approval:
      - by: [coordinator, assistant-coordinator]
    to: [cmt, information-manager]

# Default: the district's towns, placed roughly. Add your rest centres and roads.
places:
  Sevenoaks: {latitude: 51.272, longitude: 0.191}
  Swanley: {latitude: 51.397, longitude: 0.173}
  Edenbridge: {latitude: 51.196, longitude: 0.066}
  Westerham: {latitude: 51.267, longitude: 0.072}
  Otford: {latitude: 51.313, longitude: 0.19}
