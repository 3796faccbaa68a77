# A First Nation's Emergency Coordination Centre (ECC), run under the Incident Command System (ICS).
#
# Adapted from the Community Emergency Response Guidebook (April 2021) of the Siksika Nation Emergency Management
# Department, which has not endorsed this file. The guidebook is meant to be edited to suit each community; so is this.
# "Default" marks what the guidebook leaves open. docs/plan.md explains every key.

id: community-ecc
title: Community Emergency Coordination Centre (First Nation, Canada)
centre: Community ECC
source: Siksika Nation Emergency Management Department, Community Emergency Response Guidebook, 2021
timezone: America/Edmonton  # Default: the guidebook is for any community in Canada.
country: CA
emergency_number: 911
answer_words: {"yes": [received, available]}  # What the province and the call-out are asked to say.

# To publish public notices as CAP too, give a sender of your own and remove the #. See docs/cap-out.md.
# cap: {sender: eoc.example.org, area: The community, lasts: 24h}

groups:
  all: {title: Everyone}
  staff: {title: Staff}
  # Command, the four ICS sections, and those at the scene.
  command: {title: Command}
  ops: {title: Operations}
  planning: {title: Planning}
  logistics: {title: Logistics}
  finance: {title: Finance and Administration}
  field: {title: Field staff}
  section-chiefs: {title: Section chiefs}
  # A partner's representative is called out with their agency, so they are not in "staff".
  liaisons: {title: Partner representatives}
  leadership: {title: Leadership}
  council: {title: Chief and Council}
  emac: {title: Emergency Management Advisory Committee}
  # Offices held beside a position, so they go in the roster's "groups" column.
  emac-chair: {title: EMAC Chair}
  cfo: {title: Chief Financial Officer}
  fire: {title: Fire}
  ems: {title: Emergency Medical Services}
  police: {title: Law enforcement}
  works: {title: Public Works}
  utilities: {title: Energy and utilities}
  health: {title: Health Department}
  ess: {title: Emergency Social Services}
  neighbours: {title: Neighbouring communities}
  mutual-aid: {title: Mutual aid partners}
  province: {title: Provincial Emergency Communications Centre}
  media: {title: Media}
  public: {title: Public}

# Default: the ranks. Controllers task anyone and managers their own function, unless "tasks" says otherwise.
positions:
  dem: {title: Director of Emergency Management, rank: controller, function: command, groups: [staff], checklist: dem}
  deputy-dem: {title: Deputy DEM, rank: controller, function: command, groups: [staff], checklist: deputy-dem}
  ecc-director: {title: ECC Director, rank: controller, function: command, groups: [staff], checklist: director}
  deputy-ecc-director: {title: Deputy ECC Director, rank: controller, function: command, groups: [staff], checklist: deputy-director}

  # Command staff.
  eio: {title: Emergency Information Officer, rank: manager, function: command, groups: [staff], tasks: nobody, checklist: information}
  safety-officer: {title: Safety Officer, rank: manager, function: command, groups: [staff], tasks: anyone, checklist: safety}
  liaison-officer: {title: Liaison Officer, rank: manager, function: command, groups: [staff], tasks: nobody, checklist: partners}
  risk-officer: {title: Risk Management Officer, rank: officer, function: command, groups: [staff], checklist: risk}

  # At the scene.
  ic: {title: Incident Commander, rank: manager, function: field, groups: [staff], tasks: anyone, checklist: ic}
  deputy-ic: {title: Deputy Incident Commander, rank: manager, function: field, groups: [staff], checklist: deputy-ic}
  field: {title: Field Responder, rank: officer, function: field, groups: [staff], checklist: responder}

  ops-chief: {title: Operations Section Chief, rank: manager, function: ops, groups: [staff, section-chiefs], tasks: anyone, checklist: operations}
  ops-supervisor: {title: Operations Branch Director or Supervisor, rank: manager, function: ops, groups: [staff], checklist: supervisor}
  ess-director: {title: ESS Branch Director, rank: manager, function: ess, groups: [staff, ops], checklist: ess}

  planning-chief: {title: Planning Section Chief, rank: manager, function: planning, groups: [staff, section-chiefs], checklist: planning}
  situation-leader: {title: Situation Unit Leader, rank: officer, function: planning, groups: [staff], checklist: situation}
  resource-leader: {title: Resource Unit Leader, rank: officer, function: planning, groups: [staff], checklist: resources}
  documentation-leader: {title: Documentation Unit Leader, rank: officer, function: planning, groups: [staff], checklist: documentation}
  demob-leader: {title: Demobilization Unit Leader, rank: officer, function: planning, groups: [staff], checklist: demob-unit}
  scribe: {title: Scribe, rank: officer, function: planning, groups: [staff], checklist: scribe}

  logistics-chief: {title: Logistics Section Chief, rank: manager, function: logistics, groups: [staff, section-chiefs], also_tasks: [works, mutual-aid], checklist: logistics}
  service-director: {title: Service Branch Director, rank: manager, function: logistics, groups: [staff], checklist: service}
  comms-leader: {title: Communications Unit Leader, rank: officer, function: logistics, groups: [staff], checklist: communications}
  medical-leader: {title: Medical Unit Leader, rank: officer, function: logistics, groups: [staff], checklist: medical}
  food-leader: {title: Food Unit Leader, rank: officer, function: logistics, groups: [staff], checklist: food}
  support-director: {title: Support Branch Director, rank: manager, function: logistics, groups: [staff], checklist: support}
  supply-leader: {title: Supply Unit Leader, rank: officer, function: logistics, groups: [staff], checklist: supply}
  facilities-leader: {title: Facilities Unit Leader, rank: officer, function: logistics, groups: [staff], checklist: facilities}
  ground-leader: {title: Ground Support Unit Leader, rank: officer, function: logistics, groups: [staff], checklist: ground}

  finance-chief: {title: Finance Section Chief, rank: manager, function: finance, groups: [staff, section-chiefs], checklist: finance}
  time-leader: {title: Time Unit Leader, rank: officer, function: finance, groups: [staff], checklist: time}
  procurement-leader: {title: Procurement Unit Leader, rank: officer, function: finance, groups: [staff], checklist: procurement}
  claims-leader: {title: Compensation and Claims Unit Leader, rank: officer, function: finance, groups: [staff], checklist: claims}
  cost-leader: {title: Cost Unit Leader, rank: officer, function: finance, groups: [staff], checklist: cost}

  # A manager, because the Tribal Manager passes word to Chief and Council.
  tribal-manager: {title: Tribal Manager, rank: manager, groups: [leadership], tasks: nobody, checklist: tribal-manager}
  chief: {title: Chief, rank: stakeholder, groups: [leadership, council, emac]}
  emac-member: {title: EMAC Member, rank: stakeholder, groups: [emac]}
  councillor: {title: Councillor, rank: stakeholder, groups: [council]}
  liaison: {title: Partner Representative, rank: officer, groups: [liaisons], checklist: responder}
  stakeholder: {title: Stakeholder, rank: stakeholder}

# Default: the scribes keep the master event log and help with calls, so they read what comes in.
desk: [scribe, documentation-leader]

# Default: outside agencies see only the messages that they sent or were sent.
messages: {visible_to: [staff, tribal-manager]}
screening: {urgent: 5m, routine: 30m, display: situation}  # Default.

# What goes to the public or the media needs a director's word.
release:
  by: [ecc-director, deputy-ecc-director, dem, deputy-dem]
  notices_to: [public, media]

modes:
  # Departments handle types 5 and 4 by their own procedures. Default: nobody is told.
  type-5:
    title: Type 5
    activated_by: [ic]
    instruction: Routine incident at one site. The ECC stays closed.
    opens_centre: false
  type-4:
    title: Type 4
    activated_by: [ic]
    instruction: One site, handled by the responding departments. The ECC stays closed.
    opens_centre: false
  type-3:
    title: Type 3
    tells: [dem, deputy-dem, ic, fire, ems, police, utilities]
    instruction: The incident is being monitored and may grow. Stay in reach.
    checklists: [monitoring]
  type-2:
    title: Type 2
    calls: &called [staff, leadership, fire, ems, police, works, ess]
    tells: &told [emac, council, utilities]  # Default: the DEM tells EMAC according to the type.
    instruction: Say if you are available. ECC staff report to the ECC and send /in.
    fields: &call-out
      location: {title: ECC location}
      ecc: {title: Type of ECC, choices: [nation, regional]}
      safety: {title: Safety instructions}
      transport: {title: Transport instructions}
    checklists: [activation]
  type-1:
    title: Type 1
    calls: *called
    tells: *told
    instruction: Full activation. Say if you are available. ECC staff report to the ECC and send /in.
    fields: *call-out
    checklists: [activation]

deactivation:
  tells: [mutual-aid]
  tells_if_told: [public, media, neighbours, province]  # Default: all but the public.
  checklists: [deactivation]

# Default: how long silence lasts before each step of a call-out, and of a task.
cascade: {ring: 3m, repeat: 5m, deputies: 10m, report: 15m}
tasking: {repeat: 10m, deputies: 20m, controller: 30m}

# Default: the ECC Director says who else may order. What the Nation and mutual aid lack is asked of the province.
requests:
  approvers: [ic, logistics-chief]
  upward: province
  limits: {ic: 25000, logistics-chief: 10000}  # Default: set your own spending constraints.
  not_own: true

commanders: [ic]

costs:
  currency: CAD
  categories: [personnel, equipment, supplies, food, facilities, contracts, mutual-aid, damage, other]

shifts:
  changes: ["07:00", "19:00"]  # Default: periods are commonly 8 to 12 hours, with no set start.
  prompt: 30m  # Default.
  needs: [ecc-director, ops-chief, planning-chief, logistics-chief]  # Default.

periods: {longest: 24h, prompt: 1h, set_by: [ops-chief, ic]}  # Default: the prompt.

# Planning gives the briefings and the ECC Director chairs them.
briefings:
  to: [planning-chief, ecc-director]
  brief: update
  schedule: [{every: 1h, until: 6h}, {every: 2h}]

briefs:
  initial:
    title: Initial briefing
    agenda:
      - All ECC staff attend. What has happened so far (ICS 201)
      - Problems, then priorities, objectives, strategies and tactics
      - Priorities are life safety, stabilization, property and environment, then the economy
      - Organization, first assignments and delegated authority
      - Length of the first period, and time and place of the planning meeting
    fill: [incident, on-duty]
  update:
    title: Update briefing
    agenda:  # Default: the guidebook names ICS 230 but does not print it.
      - Command staff and section chiefs attend. Keep it short
      - What has changed, and any safety concern
      - Each objective's leader reports progress
      - Needs, decisions and the time of the next briefing
    fill: [incident, focus, totals, open-tasks]
  strategy:
    title: Strategy meeting
    agenda:
      - Is each objective specific, measurable, action-oriented, realistic and timed?
      - How will each be met?
    fill: [focus]
  tactics:
    title: Tactics meeting
    agenda:
      - Who does which task, and by when?
      - Resources needed (ICS 215) and hazards (ICS 215A)
    fill: [focus, open-tasks]
  planning:
    title: Planning meeting
    agenda:
      - Review the draft plan's objectives, strategies and main tasks
      - Agree changes, then send /iap submit
    fill: [focus, totals, open-tasks]
  leadership:
    title: Leadership briefing
    agenda:
      - The nature of the emergency, and the area affected
      - What has been done so far
      - The action plan for this period
      - Is a state of local emergency needed?
    fill: [incident, focus, totals, done-tasks]
  final:
    title: Final briefing
    agenda:
      - Are the demobilization plan's objectives met?
      - Who takes over recovery and open work
      - Announce deactivation, and the time of the debrief
    fill: [incident, open-tasks, costs]

checklists:
  # The Incident Commander's five questions. Default: one yes is enough, so it calls the DEM and skips the rest.
  # Not `ends`: that would make the call a stand-down, which is never chased.
  notify-dem:
    title: Should the DEM be notified?
    who: [ic]
    steps:
      - id: evacuation
        text: Might residents beyond the first isolation zone have to evacuate?
        options:
          "yes":
            notices: [{to: [dem], text: "Call the Incident Commander. Residents beyond the isolation zone may have to evacuate."}]
            skips: [damage, resources, media, partners]
          "no": {}
      - id: damage
        text: Is damage to environment, property or utilities critical, or could it be?
        options:
          "yes":
            notices: [{to: [dem], text: "Call the Incident Commander. Damage is critical, or could become so."}]
            skips: [evacuation, resources, media, partners]
          "no": {}
      - id: resources
        text: Are more resources needed than the community and mutual aid have?
        options:
          "yes":
            notices: [{to: [dem], text: "Call the Incident Commander. Local and mutual aid resources are not enough."}]
            skips: [evacuation, damage, media, partners]
          "no": {}
      - id: media
        text: Will it draw media from outside the region, and need public information?
        options:
          "yes":
            notices: [{to: [dem], text: "Call the Incident Commander. Expect wide media interest and a need for public information."}]
            skips: [evacuation, damage, resources, partners]
          "no": {}
      - id: partners
        text: Are regulators, government or industry partners needed?
        options:
          "yes":
            notices: [{to: [dem], text: "Call the Incident Commander. Regulators, government or industry partners are needed."}]
            skips: [evacuation, damage, resources, media]
          "no": {}

  monitoring:
    title: Type 3 monitoring
    who: [dem]
    due: 2h  # Default.
    steps:
      - text: Send a public notice, or write your own with /advisory
        notices:
          - to: [public, media]
            text: "{centre} is monitoring {incident}. Watch for official updates and be ready to act. In danger, call 911."
      - text: Confirm the incident type, and assign Incident Command if nobody has it
      - text: Put the emergency management team on standby if it may grow
        notices: [{to: [staff], text: "Stand by for {incident}. The ECC may call you in. Say if you are available."}]
      - text: Tell the Tribal Manager, the Chief and EMAC
        notices: [{to: [leadership, emac], text: "{centre} is monitoring {incident} ({mode}). The DEM will keep you informed."}]
      - text: Tell neighbouring communities
        notices: [{to: [neighbours], text: "{centre} is monitoring {incident} ({mode}). Tell us if it affects you."}]
      - text: Decide on a provincial alert, mass notification or pamphlets

  activation:
    title: Activating the ECC
    who: [dem]
    due: 2h  # Default: the first period is 1 to 2 hours.
    steps:
      - text: Confirm the incident type, and assign Incident Command if nobody has it
      - text: Decide on a provincial alert, information or critical (/checklist start alert)
      - text: Tell the public that the ECC is open
        notices:
          - to: [public, media]
            text: "{centre} is activated for {incident}. Watch for official instructions. In danger, call 911."
      - text: Tell neighbouring communities
        notices: [{to: [neighbours], text: "{centre} is activated for {incident} ({mode}). Tell us if it affects you."}]
      - text: Tell the province
        notices: [{to: [province], text: "{centre} is activated for {incident} ({mode}) as of {time}."}]
      - text: Consider a state of local emergency (/checklist start declaration)
      - text: Make sure Chief and Council know that the ECC is open
        who: [tribal-manager]
      - text: Hold the first briefing with all ECC staff (/brief initial)
        who: [ecc-director]
      - text: Set objectives (/focus), and give each a leader (/iap)
        who: [ecc-director]
      - text: Assign scribes to the ECC, the DEM, the IC and Operations
        who: [planning-chief]
      - text: Start planning demobilization in this first period (/demob)
        who: [planning-chief]
      - text: Set the first operational period with the ECC Director; 1 to 2 hours if critical
        who: [ops-chief]
      - text: Give every section the charge code, and start time and cost records
        who: [finance-chief]

  alert:
    title: Provincial Emergency Alert
    who: [dem]
    steps:
      - text: Check all three - life at risk, risk imminent, and a warning could protect people
      - text: Choose an information alert or a critical alert
      - text: Have an authorized user issue it on the website, or by the activation line
      - text: Add door knocks, calls, social media, the website and mass notification as needed

  declaration:
    title: Before declaring a state of local emergency
    who: [dem]
    steps:
      - text: Call the Tribal Manager, Chief, Council and EMAC to a briefing
        who: [tribal-manager, dem]
        notices:
          - to: [leadership, council, emac]
            text: "A state of local emergency may be needed for {incident}. Contact the ECC now for the DEM's briefing."
      - text: Have authority delegated in writing (/delegation)
      - text: Brief them on the emergency, area, actions and plan (/brief leadership)
      - text: Have the declaration ready to sign after the briefing (/sole)

  # The next three start when their form is approved, and its sections fill their blanks. Default: the hour allowed.
  declared:
    title: After declaring a state of local emergency
    who: [eio]
    due: 1h
    steps:
      - text: Issue the public announcement
        notices:
          - to: [public, media, province]
            text: >-
              The Nation has declared a state of local emergency in {area}. Reason: {reason}.
              While it lasts, the Nation may do whatever it finds necessary to deal with the emergency.
      - text: Issue an Emergency Alert message
      - text: Post the declaration on the Administration Building's door and the website
      - text: Fax or e-mail the signed form to the province, and file it
        who: [dem]

  renewed:
    title: After renewing a state of local emergency
    who: [eio]
    due: 1h
    steps:
      - text: Announce the renewal, and post it
        notices: [{to: [public, media], text: "The state of local emergency in {area} is renewed. The emergency continues."}]
      - text: Fax or e-mail the signed renewal to the province, and file it
        who: [dem]

  terminated:
    title: After ending a state of local emergency
    who: [eio]
    due: 1h
    steps:
      - text: Announce the termination, and post it
        notices: [{to: [public, media], text: "The state of local emergency in {area} has ended. Follow any order still in force."}]
      - text: Fax or e-mail the signed termination to the province, and file it
        who: [dem]

  # The next five start when their public notice is approved.
  sheltering:
    title: Shelter in place
    who: [eio]
    steps:
      - text: Spread the warning and instructions by every means, with the ESS director
      - text: Decide on a provincial alert (/checklist start alert)
        who: [dem]

  evacuation-alert:
    title: Evacuation alert
    who: [eio]
    steps:
      - text: Post the alert on the website, social media and mass notification
      - text: Set a schedule for public updates (/advisory)

  voluntary-order:
    title: Voluntary evacuation
    who: [ops-chief]
    steps:
      - text: Set a soft perimeter; people may still come and go
      - text: Warn door to door, with ESS evacuation handouts
      - text: Post the order on the website and social media, and keep updating it
        who: [eio]

  mandatory-order:
    title: Mandatory evacuation
    who: [ops-chief]
    steps:
      - text: Secure the perimeter as soon as possible, and allow no re-entry
      - text: Warn door to door, with ESS evacuation handouts
      - text: Post the order on the website, social media and mass notification; keep it current
        who: [eio]
      - text: Decide on a reception centre, and have the ESS plan activated
        who: [ecc-director]

  re-entry:
    title: Re-entry
    who: [ops-chief]
    steps:
      - text: Keep a perimeter for traffic control while people first return
      - text: Post the all clear and its conditions on every channel
        who: [eio]

  investigation:
    title: Investigation after a death, serious injury or suspected crime
    who: [ecc-director]
    steps:
      - text: Secure the site and all evidence
      - text: Record each investigator's credentials, and tell your supervisor
      - text: Name a community representative to stay with them at all times
      - text: List all evidence they take, and keep copies
      - text: If allowed, wait for legal counsel before statements that may be evidence
      - text: Leave damaged property until the insurer or the agency in charge releases it
      - text: Resume work, except to save life, only when examiner, DEM and government agree

  recovery:
    title: Moving to recovery
    who: [dem]
    steps:
      - text: Assign each recovery activity to a department or partner
      - text: With ESS, decide on a Recovery Assistance Centre
      - text: Set priorities with Knowledge Keepers, Society Leaders, Youth and Leadership
      - text: Restore 911 response, warning systems, water, waste and public safety
      - text: Assess damage and loss for federal (EMAP) and provincial aid (/board damage)
      - text: Gather each site's and department's status for the Tribal Manager
      - text: Decide how normal work resumes, and tell employees
        who: [tribal-manager]
      - text: Approve cleanup; after casualties, wait for police or the examiner to release it
        who: [ecc-director]
      - text: Tell public and partners the impacts, recovery work, timeline and prevention
        who: [eio]
      - text: Send third-party claims and insurance questions to the legal department

  demobilization:
    title: Before deactivating
    who: [ecc-director]
    steps:
      - text: Check that the demobilization plan's objectives are met
      - text: Check that the incident is stable and resources are released and home
      - text: Hand recovery to normal administration (/checklist start recovery)
      - text: End the state of local emergency if it is no longer needed (/termination)
      - text: Settle the main finance problems, and say who follows up
        who: [finance-chief]
      - text: Announce deactivation at a final briefing (/brief final)

  deactivation:
    title: After deactivating
    who: [ecc-director]
    due: 7d  # Default.
    chase: 24h  # Default.
    steps:
      - text: Debrief now with the IC and every agency that helped (/debrief)
        due: 12h  # Default, for "immediately, or at the end of the shift".
      - text: Have each department that took part hold its own debrief
        due: 24h  # Default.
      - text: Have the Health Department offer a stress debrief, 24 to 72 hours after the incident
        who: [dem]
        due: 72h
        notices: [{to: [health], text: "{incident} is closed. Please offer a critical incident stress debrief 24 to 72 hours after it."}]
      - text: Assign reports to workers' compensation, OHS, Chief and Council and the province
      - text: Collect every unit log and build the incident file; throw nothing away
        who: [planning-chief]
      - text: Complete time and cost records for claims (/hours, /cost)
        who: [finance-chief]
      - text: Write the after-action report (/aar)
        who: [dem]
        due: 30d  # Default.
      - text: Update the emergency program with its recommendations, and tell EMAC
        who: [dem]
        due: 60d  # Default.

  # Position checklists, offered at /in. They have no deadline, so they are never chased.
  responder:
    title: Everyone who responds
    steps:
      - text: Check in at your assigned place, and get a briefing
      - text: Test your equipment before each work period, and follow safety rules
      - text: Log events, decisions and actions (/log)
      - text: Brief your relief at shift change (/handover)
        each_shift: true
      - text: Demobilize when told, and take part in the after-action review

  dem:
    title: Director of Emergency Management
    who: [dem]
    steps:
      - text: Activate as much of the program and the ECC as the IC needs
      - text: Fix a daily update for the Tribal Manager, Chief and Council (/remind)
      - text: Recommend a state of local emergency to EMAC if needed
      - text: See that key messages reach the public, and prepare for media questions
      - text: Approve the organization, and settle competing claims on resources
      - text: Ask the province for what the Nation and mutual aid lack (/passup)
      - text: Plan recovery with the Tribal Manager and Planning

  deputy-dem:
    title: Deputy DEM
    who: [deputy-dem]
    steps:
      - text: Put on your vest, and get a briefing from the DEM or IC
      - text: Run the team's operations, so that the DEM can keep the strategic view
      - text: Coordinate emergency services and other resources
      - text: Act as DEM when authority is transferred or the DEM is away (/checklist dem)

  director:
    title: ECC Director
    who: [ecc-director]
    steps:
      - text: Put on your vest, and get a briefing or size up the situation
      - text: Check that local, provincial and federal agencies have been told
      - text: Fix regular contact with the IC, and regular updates to the DEM
      - text: Fill command and section positions, brief them and set the planning meeting
      - text: Decide on mutual aid; tell the DEM if a state of local emergency is needed
      - text: Say who may order resources, and which orders need you
      - text: Confirm the operational period (/period), and approve the action plan
      - text: Approve what the Information Officer releases
      - text: Check progress on objectives and the welfare of staff

  deputy-director:
    title: Deputy ECC Director
    who: [deputy-ecc-director]
    steps:
      - text: Put on your vest, and get a briefing from the ECC Director or IC
      - text: Check that the ECC is equipped and everyone can do their role
      - text: Set objectives with Planning, and check that they are met
      - text: See that every section feeds the master event log (/decision)
      - text: Prepare the handover to the next period

  ic:
    title: Incident Commander
    who: [ic]
    steps:
      - text: Take command, put on your vest, and get a briefing or size up (/initial)
      - text: Check whether the DEM must be told (/checklist start notify-dem)
      - text: Give the ECC your communications plan (/board communications)
      - text: Set up the ICS structure and objectives; agree the period with Operations
      - text: Put safety measures in place, and tell every worker
      - text: Say who may order and release resources
      - text: Approve the site's action plan, and check progress against it

  deputy-ic:
    title: Deputy Incident Commander
    who: [deputy-ic]
    steps:
      - text: Put on your vest, and get a briefing from the IC
      - text: Check that ICS positions are filled and working
      - text: Help set objectives, and see that the safety message reaches everyone
      - text: Be ready to take command when it is transferred

  information:
    title: Emergency Information Officer
    who: [eio]
    steps:
      - text: Get a briefing; learn what may be released, above all on casualties
      - text: Set the media contact point, access limits and briefing times
      - text: Plan warnings for deaf residents, other languages and industries at risk
      - text: Agree door-to-door wording with Operations
      - text: Get each release approved (/advisory); post it at the ICP and reception centres
      - text: Watch news and social media, and correct what is wrong
      - text: Keep partners updated, and agree messages with their information staff

  safety:
    title: Safety Officer
    who: [safety-officer]
    steps:
      - text: Get a briefing, and assign assistants to high-risk sites
      - text: Identify hazards, control zones and protective equipment; stop unsafe acts
      - text: Write the safety message and analysis with Operations (/iap safety)
      - text: Review and approve the medical plan
      - text: Account for everyone (/rollcall), and enforce rest
      - text: Investigate accidents, preserve the scene, and arrange debriefs

  partners:
    title: Liaison Officer
    who: [liaison-officer]
    steps:
      - text: Get a briefing, and tell partners where to find you
      - text: List each partner, its contact, resources and limits (/board partners)
      - text: Keep partners informed, and agree joint releases with the Information Officer
      - text: Take partners' problems to the IC and ECC Director

  risk:
    title: Risk Management Officer
    who: [risk-officer]
    steps:
      - text: Get a briefing from the ECC Director
      - text: Identify legal issues, liabilities and immunities; brief the DEM and director
      - text: Check that mutual aid and volunteer agreements are valid
      - text: Advise EMAC on the declaration, and see that legal papers are filed
      - text: Review key messages with the Information Officer

  operations:
    title: Operations Section Chief
    who: [ops-chief]
    steps:
      - text: Get a briefing on objectives, assignments, resources and staging areas
      - text: Agree the operational period with the IC
      - text: Hold the tactics meeting with Planning and Safety (/brief tactics)
      - text: Write the Operations part of the action plan; brief and assign crews (/task)
      - text: Set up staging areas, and pass needs to Logistics early (/request)
      - text: Report changes to the IC, Planning and the Information Officer
      - text: Recommend what can be released

  supervisor:
    title: Operations Branch Director or Supervisor
    who: [ops-supervisor]
    steps:
      - text: Get your resources, boundaries, assignment and radio channel
      - text: Brief crews on the action plan and safety, and assign tasks
      - text: Coordinate with the divisions and groups beside you
      - text: Report status, accidents and needs up the chain
      - text: See that crews have food, water, rest and medical help
      - text: Debrief at shift change on work done and work left
        each_shift: true

  ess:
    title: ESS Branch Director
    who: [ess-director]
    steps:
      - text: Activate the ESS plan, and check that it is working
      - text: Have the reception centre opened when directed (/board reception)
      - text: Supply evacuation handouts, and help with shelter-in-place instructions
      - text: With the DEM, assess the need for a Recovery Assistance Centre

  planning:
    title: Planning Section Chief
    who: [planning-chief]
    steps:
      - text: Get a briefing, and staff your units; their work is yours until you do
      - text: Keep the situation and resource boards and maps current (/board)
      - text: Set reporting times, and give short, regular briefings (/brief)
      - text: Lead the planning meetings, and prepare the action plan (/iap)
      - text: Send a status summary each operational period (/sitrep)
      - text: Forecast best and worst cases, and find specialists as needed
      - text: Check the demobilization plan, and arrange relief for your section

  situation:
    title: Situation Unit Leader
    who: [situation-leader]
    steps:
      - text: Get a briefing, and assign field observers and specialists
      - text: Check information before you post it; keep maps and boards current
      - text: Get forecasts from Environment Canada
      - text: Prepare the status summary and predictions (/sitrep)
      - text: Ask crews coming off duty what worked and what is left

  resources:
    title: Resource Unit Leader
    who: [resource-leader]
    steps:
      - text: Get a briefing, and review who and what has checked in (/duty)
      - text: Track each resource as assigned, available or out of service (/board resources)
      - text: Prepare the organization and assignment lists for the action plan
      - text: Identify extra and special resources needed

  documentation:
    title: Documentation Unit Leader
    who: [documentation-leader]
    steps:
      - text: Get a briefing, and set up files, printing and scribes
      - text: Check and file every report and form; throw nothing away
      - text: Copy the action plan, and observe legal limits on records
      - text: Give the finished files to the Planning Section Chief

  demob-unit:
    title: Demobilization Unit Leader
    who: [demob-leader]
    steps:
      - text: Get a briefing, and review resource and check-in records
      - text: Ask partners about rest, safety and transport needs
      - text: List surplus resources and their likely release times
      - text: Write the demobilization plan, get it approved and track it (/demob)

  scribe:
    title: Scribe
    who: [scribe]
    steps:
      - text: Log key events, decisions and actions (/log)
      - text: Screen what comes in (/desk), and log calls and radio traffic (/relay)
      - text: Record resource requests, and track priorities and objectives
      - text: Help gather the sections' forms into the action plan

  logistics:
    title: Logistics Section Chief
    who: [logistics-chief]
    steps:
      - text: Get a briefing, staff your units, and decide which facilities to open
      - text: Confirm how resources are ordered, and process requests
      - text: See that the communications, medical and transport plans are ready
      - text: Estimate the next period's needs, and tell Planning of shortages
      - text: Recommend releases for the demobilization plan

  service:
    title: Service Branch Director
    who: [service-director]
    steps:
      - text: Get a briefing on duration, numbers, communications and medical needs
      - text: Brief and assign the communications, medical and food units
      - text: See that responders have food, water, radios and medical support
      - text: Fix problems at once, and keep the Logistics Section Chief informed

  communications:
    title: Communications Unit Leader
    who: [comms-leader]
    steps:
      - text: Set up and staff the communications, media and call centres
      - text: Assign channels and phones (/board communications); keep outgoing lines private
      - text: Issue and test equipment (/commstest); record faults and arrange repairs
      - text: See that radio and phone logs are kept (/relay)
      - text: Bring in amateur radio, satellite phones or extra networks if needed
      - text: Recover equipment from units that leave

  medical:
    title: Medical Unit Leader
    who: [medical-leader]
    steps:
      - text: Get a briefing on injuries so far, aid stations and ambulances
      - text: Write the medical plan for the Safety Officer's approval (/medical)
      - text: Report every responder injury to the Safety Officer, and track the patient
      - text: Watch responders' health and stress, and keep their records secure
      - text: Liaise with hospitals and the medical examiner; arrange a mortuary if needed

  food:
    title: Food Unit Leader
    who: [food-leader]
    steps:
      - text: Learn how many to feed, where, when and for how long
      - text: Arrange safe food and drinking water, for incident personnel only
      - text: Arrange delivery with Ground Support
      - text: Keep an inventory, and give receipts to Finance (/cost)

  support:
    title: Support Branch Director
    who: [support-director]
    steps:
      - text: Get a briefing on facilities, transport and ordering
      - text: Brief and assign the supply, facilities and ground support units
      - text: Check fuel needs, and inspect mutual aid and contract equipment
      - text: Fix problems with Operations' requests at once

  supply:
    title: Supply Unit Leader
    who: [supply-leader]
    steps:
      - text: Get the charge code, and learn who may order what
      - text: Record each order's specification, place, time and price (/request)
      - text: Tell the requester at once if an order is late or cannot be filled
      - text: Receive, store and issue supplies, and keep an inventory

  facilities:
    title: Facilities Unit Leader
    who: [facilities-leader]
    steps:
      - text: Get a briefing, and list open and needed facilities (/board facilities)
      - text: Plan each one's access, sanitation, sleeping, feeding, lighting and security
      - text: Rent through Procurement, and photograph the space before moving in
      - text: Appoint base and camp managers

  ground:
    title: Ground Support Unit Leader
    who: [ground-leader]
    steps:
      - text: Get a briefing, and write the transport plan with Planning
      - text: Record the condition of rented equipment before use
      - text: Arrange fuel, towing and repairs; keep vehicle status current (/board resources)
      - text: Give Finance the hours, mileage, fuel and repair costs (/cost)

  finance:
    title: Finance Section Chief
    who: [finance-chief]
    steps:
      - text: Get a briefing, and copies of all agreements, including cost sharing
      - text: Set purchasing rules, and give every section the charge code
      - text: Track labour, equipment and materials, with proof for claims (/hours, /cost)
      - text: Give cost summaries and forecasts at planning meetings
      - text: Help Logistics with vendors and contracts
      - text: Before leaving, brief administration on open finance issues

  time:
    title: Time Unit Leader
    who: [time-leader]
    steps:
      - text: Open time records in the first period, volunteers and mutual aid included
      - text: Ask for a daily record of equipment time
      - text: Collect and check signed time reports each period (/hours)
      - text: Close each person's record before they leave

  procurement:
    title: Procurement Unit Leader
    who: [procurement-leader]
    steps:
      - text: Get the charge code, spending limits, vendor list and purchase orders
      - text: Check rental terms, and give the rates to the Cost Unit
      - text: Prepare contracts and land use agreements; record contractors' time
      - text: Check invoices against orders, and send them for payment

  claims:
    title: Compensation and Claims Unit Leader
    who: [claims-leader]
    steps:
      - text: Learn of accidents so far, and have the Medical Unit report new ones promptly
      - text: Log every injury, and get written authority for treatment
      - text: Check witness statements, and liaise with OHS through the Safety Officer
      - text: Have Command notify next of kin of a serious injury or death
      - text: Keep claims current, and send them to the right partner

  cost:
    title: Cost Unit Leader
    who: [cost-leader]
    steps:
      - text: Learn which cost reports are needed, and when
      - text: Record every cost, and the partner it belongs to (/cost)
      - text: Summarize costs each period, and replace estimates with actuals
      - text: Suggest savings, and complete the records before demobilizing

  tribal-manager:
    title: Tribal Manager
    who: [tribal-manager]
    steps:
      - text: Agree a daily update with the DEM, and keep Chief and Council informed
      - text: If a declaration is likely, call the Chief and EMAC to the DEM's briefing
      - text: With the DEM, plan how normal operations resume

# Default: the fields. The guidebook names these records but prints few of them.
boards:
  situation: {title: Situation, key: item}
  objectives: {title: Objectives, shows: focus}
  actions: {title: Open actions, shows: actions}
  # The public notices write the stage.
  evacuations:
    title: Evacuations
    key: area
    fields:
      stage: {type: choice, choices: [none, shelter in place, alert, voluntary order, mandatory order, rescinded]}
      evacuees: {type: number}
      note: {type: text}
    totals:
      Areas sheltering: {where: {stage: [shelter in place]}}
      Areas on alert: {where: {stage: [alert]}}
      Areas under order: {where: {stage: [voluntary order, mandatory order]}}
      Evacuees: {sum: evacuees}
  reception:
    title: Reception centres
    key: centre
    fields:
      status: {type: text}
      occupants: {type: number}
      capacity: {type: number}
  casualties:
    title: Casualties
    visible_to: [staff, tribal-manager]
    fields:
      fatalities: {type: number}
      injured: {type: number}
      missing: {type: number}
  # What a disaster recovery claim asks for.
  damage:
    title: Damage and loss
    key: area
    fields:
      people: {type: number}
      homes: {type: number}
      farms: {type: number}
      businesses: {type: number}
      public property: {type: number}
      cultural sites: {type: number}
      loss: {type: amount}
      note: {type: text}
    totals:
      People affected: {sum: people}
      Homes affected: {sum: homes}
      Farms affected: {sum: farms}
      Businesses affected: {sum: businesses}
      Public properties affected: {sum: public property}
      Cultural sites affected: {sum: cultural sites}
      Estimated loss: {sum: loss}
  resources:
    title: Resources
    key: resource
    fields:
      status: {type: choice, choices: [ordered, en route, staged, available, assigned, out of service, released]}
      quantity: {type: number}
      location: {type: text}
      owner: {type: text}
    totals:
      Resources assigned: {where: {status: [assigned]}}
      Resources available: {where: {status: [available, staged]}}
      Resources out of service: {where: {status: [out of service]}}
  partners:
    title: Partners
    key: partner
    fields:
      role: {type: text}
      contact: {type: text}
      resources: {type: text}
      limits: {type: text}
  communications:
    title: Communications list
    key: position
    fields:
      phone: {type: text}
      radio: {type: text}
  facilities:
    title: Facilities
    key: facility
    fields:
      status: {type: text}
      address: {type: text}
      phone: {type: text}

warnings:  # Default. Nothing is polled until a feed is listed.
  # feeds:
  #   - {title: Weather service, url: "https://example.org/cap/feed.atom"}
  rules:  # The first that fits applies. Any other warning goes quietly to the desk.
    - {severity: [extreme], mode: type-2}
    - {events: [wildfire, flood], severity: [moderate, unknown], urgent: true, mode: type-3}
    - {severity: [severe], mode: type-3}

forms:
  initial:
    title: Incident Briefing (ICS 201)
    sections:  # Default: the guidebook names the ICS forms but does not print them.
      situation: {title: Situation, required: true, fill: [incident]}
      safety: {title: Hazards and safety}
      objectives: {title: Objectives, fill: [focus]}
      actions: {title: Current and planned actions, fill: [open-tasks]}
      organization: {title: Organization, fill: [on-duty]}
      resources: {title: Resources, boards: [resources]}
    submit: [ic, deputy-ic, planning]
    no_approval: true  # Default: a first size-up should not wait.
    to: [command, section-chiefs, ic]

  iap:
    title: Incident Action Plan
    for_period: true
    sections:
      situation: {title: Situation and problems, fill: [incident]}
      priorities:
        title: Priorities
        template: >-
          1 Life safety, responders first. 2 Stabilize the incident.
          3 Property, environment, cultural and traditional lands. 4 Economy and continuity.
      objectives: {title: Objectives (ICS 202), fill: [focus]}
      # A line like "ops-chief Clear the north road; by: 14:00" puts an objective in its leader's hands.
      leaders: {title: Leader of each objective, tasks: true}
      strategies: {title: Strategies}
      organization: {title: Organization (ICS 203), fill: [on-duty]}
      assignments: {title: Assignments (ICS 204), tasks: true}
      communications: {title: Communications (ICS 205 and 205A), boards: [communications]}
      safety: {title: Safety message (ICS 208)}
    submit: [planning]
    approval:
      - by: [ecc-director, deputy-ecc-director, ic]
    to: [staff, liaisons, tribal-manager]

  sitrep:
    title: SitRep
    also_by: [email]
    sections:  # Default, after the Incident Status Summary (ICS 209).
      situation: {title: Situation, fill: [incident, warnings, flagged]}
      changes: {title: Since the last report, fill: [changes]}
      impacts: {title: Impacts, boards: [casualties, damage]}
      evacuations: {title: Evacuation and reception, boards: [evacuations, reception]}
      objectives: {title: Objectives, fill: [focus]}
      actions: {title: Actions taken, fill: [done-tasks]}
      planned: {title: Actions under way, fill: [open-tasks]}
      resources: {title: Resources and needs, boards: [resources]}
      outlook: {title: Outlook}
      costs: {title: Costs to date, fill: [costs]}
    submit: [planning]
    approval:
      - by: [ecc-director, deputy-ecc-director, dem, deputy-dem]  # Default.
    to: [command, section-chiefs, ic, leadership, emac, liaisons]
    rhythm:
      due: ["17:00"]  # Default: one is due each period, and a period is a day at most.
      ask: [section-chiefs, ic]

  handover:
    title: Handover
    visible_to: [staff, tribal-manager]
    sections:  # Default.
      situation: {title: Current situation, fill: [incident]}
      objectives: {title: Objectives, fill: [focus]}
      decisions: {title: Decisions and actions, fill: [log]}
      outstanding: {title: Outstanding tasks, fill: [open-tasks]}
      risks: {title: Risks}
      timings: {title: Key timings}
      contacts: {title: Key contacts}
      comments: {title: Comments}

  sole:
    title: Declaration of a State of Local Emergency
    also_by: [email]
    sections:
      declaration: {title: Declaration, template: An emergency exists. The Nation declares a state of local emergency.}
      reason: {title: Reason, required: true}
      area: {title: Area, required: true}
    submit: &directors [dem, deputy-dem, ecc-director, deputy-ecc-director]
    # The bylaw gives the power to declare, renew and terminate to these people alone.
    approval: &bylaw
      - by: [chief]
      - by: [emac-member]
        count: 2
        note: acting in the Chief's absence
    reserved: true
    to: &informed [command, section-chiefs, ic, leadership, council, emac]
    receipt: [province]
    lasts: 7d  # Default: set this from the Act and bylaw that apply to you.
    checklist: declared

  renewal:
    title: Renewal of a State of Local Emergency
    also_by: [email]
    sections:
      declaration: {title: Declaration, template: The emergency continues. The Nation renews the state of local emergency.}
      reason: {title: Reason, required: true}
      area: {title: Area, required: true}
    submit: *directors
    approval: *bylaw
    reserved: true
    to: *informed
    receipt: [province]
    renews: sole
    lasts: 7d  # Default, as above.
    checklist: renewed

  # Default: the guidebook gives the power to terminate, but no form, so this mirrors the declaration.
  termination:
    title: Termination of a State of Local Emergency
    also_by: [email]
    sections:
      declaration: {title: Declaration, template: The Nation ends the state of local emergency.}
      reason: {title: Reason, required: true}
      area: {title: Area}
    submit: *directors
    approval: *bylaw
    reserved: true
    to: *informed
    receipt: [province]
    ends: sole
    checklist: terminated

  delegation:
    title: Delegation of Authority
    sections:
      delegate: {title: Assigned to command the incident or direct the ECC, required: true}
      authority:
        title: Authority
        template: You have full authority to manage {incident} within the Nation's policy, and to direct its resources.
      accountable: {title: Accountable to, template: The Emergency Management Advisory Committee.}  # Default.
      limits: {title: Financial limits, template: Spend in keeping with the values at risk.}
      direction: {title: Specific direction}
      representative: {title: Representative when the chair is unavailable}
      effective: {title: Effective from, template: On approval.}  # Default.
    submit: [tribal-manager]
    approval:
      - by: [emac-chair, chief]  # Default: the Chief may sign as well as the chair.
    reserved: true
    to: [emac, tribal-manager, cfo, ecc-director]
    receipt: [dem, ic]  # Stands for their signature.

  # Public notices. Each area, on its own line or after a comma, is a row of the evacuations board. Default: the wording, and who else is told.
  shelter:
    title: Shelter in Place
    sections:
      notice:
        title: Notice
        template: "SHELTER IN PLACE: {area}. {hazard}. Go indoors now and stay there until the all clear. In danger, call 911."
      area: {title: Area, required: true, hidden: true}
      hazard: {title: Hazard, required: true, hidden: true}
      instructions: {title: Instructions}
    approval:
      - by: [ic, dem, deputy-dem]
    public: true
    to: &warned [public, media, staff, leadership, council, emac, fire, ems, police, ess]
    updates: {board: evacuations, key: area, set: {stage: shelter in place}}
    cap:
      event: Shelter in place
      category: Safety
      severity: Severe
      urgency: Immediate
      certainty: Likely
      response: Shelter
      series: protection
      area: area
    checklist: sheltering

  evacalert:
    title: Evacuation Alert
    sections:
      notice:
        title: Notice
        template: "EVACUATION ALERT: {area}. {hazard}. You may have to leave. Get ready now and watch for official updates."
      area: {title: Area, required: true, hidden: true}
      hazard: {title: Hazard, required: true, hidden: true}
      instructions: {title: Instructions}
    approval: &officials  # Default: the guidebook says only "emergency officials".
      - by: [dem, deputy-dem, ecc-director, deputy-ecc-director]
    public: true
    to: *warned
    updates: {board: evacuations, key: area, set: {stage: alert}}
    cap:
      event: Evacuation alert
      category: Safety
      severity: Moderate
      urgency: Future
      certainty: Possible
      response: Prepare
      series: protection
      area: area
    checklist: evacuation-alert

  voluntary:
    title: Voluntary Evacuation Order
    sections:
      notice:
        title: Notice
        template: >-
          VOLUNTARY EVACUATION ORDER: {area}. {hazard}. Families with children, seniors and anyone who needs help
          should leave now. If you stay, be ready to go at once.
      area: {title: Area, required: true, hidden: true}
      hazard: {title: Hazard, required: true, hidden: true}
      instructions: {title: Route and reception centre}
    approval: *officials
    public: true
    to: *warned
    updates: {board: evacuations, key: area, set: {stage: voluntary order}}
    cap:
      event: Voluntary evacuation
      category: Safety
      severity: Severe
      urgency: Expected
      certainty: Likely
      response: Evacuate
      series: protection
      area: area
    checklist: voluntary-order

  mandatory:
    title: Mandatory Evacuation Order
    sections:
      notice:
        title: Notice
        template: >-
          MANDATORY EVACUATION ORDER: {area}. {hazard}. Leave now. If you stay, help may be delayed.
          Do not return until the order is lifted.
      area: {title: Area, required: true, hidden: true}
      hazard: {title: Hazard, required: true, hidden: true}
      instructions: {title: Route and reception centre}
    approval: *officials
    public: true
    to: *warned
    updates: {board: evacuations, key: area, set: {stage: mandatory order}}
    cap:
      event: Mandatory evacuation
      category: Safety
      severity: Extreme
      urgency: Immediate
      certainty: Likely
      response: Evacuate
      series: protection
      area: area
    checklist: mandatory-order

  rescind:
    title: Order Rescinded
    sections:
      notice: {title: Notice, template: "ALL CLEAR: {area}. The order or alert is rescinded. If you left, you may return."}
      area: {title: Area, required: true, hidden: true}
      conditions: {title: Conditions for re-entry}
    # With the ECC open, this is the DEM's alone. Default: the same with it closed, when the guidebook lets the IC give it.
    approval:
      - by: [dem, deputy-dem]
    reserved: true
    public: true
    to: *warned
    updates: {board: evacuations, key: area, set: {stage: rescinded}}
    cap:
      event: All clear
      category: Safety
      severity: Minor
      urgency: Past
      certainty: Observed
      response: AllClear
      series: protection
      area: area
    checklist: re-entry

  advisory:
    title: Public Advisory
    sections:
      message: {title: Message, required: true}
    approval: *officials
    public: true
    to: [public, media, eio, leadership]
    cap: {event: Public advisory, category: Safety, response: Monitor}

  medical:
    title: Medical Plan (ICS 206)
    sections:
      stations: {title: Aid stations, required: true}
      triage: {title: Assembly and triage areas}
      transport: {title: Ambulance route and landing zones}
      hospital: {title: Closest hospital}
      hazards: {title: Treatment for specific hazards}
    submit: [logistics]
    approval:
      - by: [safety-officer]
    to: [command, section-chiefs, field, ems]

  demob:
    title: Demobilization Plan (ICS 221)
    sections:
      objectives: {title: Objectives and priorities, required: true}
      releases: {title: Resources and release times, boards: [resources]}
      logistics: {title: Rest and transport}
      paperwork: {title: Who takes outstanding paperwork}
      debriefs: {title: Debriefs needed}
    submit: [planning]
    approval:
      - by: [planning-chief]
    to: [command, section-chiefs, ic, liaisons]

  debrief:
    title: Debrief
    sections:
      people: {title: Training and timeliness}
      resources: {title: Were resources enough}
      equipment: {title: Did equipment work}
      prevention: {title: Preventing a repeat}
      recommendations: {title: Recommendations}
    # Each department holds its own.
    personal: true
    no_approval: true  # Default.
    after_incident: true
    to: [dem, ecc-director]

  aar:
    title: After-Action Report
    sections:
      incident: {title: "The incident, its lead-up and cause", fill: [incident, totals]}
      response: {title: Response and safety}
      evacuation: {title: Shelter and evacuation, boards: [evacuations]}
      command: {title: Command and decisions}
      communications: {title: Notification and communications}
      media: {title: Media and public relations}
      legal: {title: Legal and environmental issues}
      costs: {title: Costs now and to come, fill: [costs]}
      training: {title: Training and performance}
      strengths: {title: Strengths}
      recommendations: {title: Recommendations and plan changes, required: true}
    submit: [planning]
    approval:
      - by: [dem, deputy-dem]
    after_incident: true
    to: [command, section-chiefs, leadership, emac]
