# A timeline-driven tsunami procedure for Tanzania.
#
# Adapted from the Tanzanian template in "Example of DMO SOP" (UNESCO-IOC Indian Ocean Tsunami Information Centre,
# SOP workshops, July 2023), which has not endorsed this file.
# "Default" marks what the source leaves open, including the wording of every message. docs/plan.md explains every key.

id: tanzania-tsunami
title: Tsunami warning timeline (Tanzania)
centre: Disaster Management
source: UNESCO-IOC Indian Ocean Tsunami Information Centre, Example of DMO SOP, 2023
timezone: Africa/Dar_es_Salaam
country: TZ
emergency_number: 112
answer_words: {"yes": [sawa, ndiyo, ndio], "no": [hapana]}  # Default: Swahili, beside the English.

# To publish public notices as CAP too, give a sender of your own and remove the #. See docs/cap-out.md.
# cap: {sender: eoc.example.org, area: The coast of Tanzania, lasts: 24h}

groups:
  all: {title: Everyone}
  staff: {title: Staff}
  field: {title: Field staff}
  stakeholders: {title: Key stakeholders}  # Police, fire and rescue, Red Cross, defence, medical services.
  authorities: {title: Local authorities}  # Regional, district and shehia disaster committees.
  media: {title: Media}
  public: {title: Public}

positions:
  director: {title: Director, rank: controller, groups: [staff]}
  duty-officer: {title: Duty Officer, rank: manager, groups: [staff], tasks: anyone, checklist: duty}
  field: {title: Field Officer, rank: officer, groups: [staff, field]}
  liaison: {title: Liaison Officer, rank: officer}
  stakeholder: {title: Stakeholder, rank: stakeholder}

desk: [duty-officer]

# Default: outside agencies see only the messages that they sent or were sent.
messages: {visible_to: [staff]}

# Only a director's word reaches the public or the media.
release: {by: [director], notices_to: [public, media]}

modes:
  watch: {title: Tsunami watch, calls: [staff], instruction: Stay by your phone.}
  active: {title: Centre activated, calls: [staff], instruction: Report to the centre.}

deactivation:
  tells: [staff]
  tells_if_told: [stakeholders, authorities]

shifts:
  changes: ["06:00", "18:00"]  # Default.
  needs: [director, duty-officer]

requests: {approvers: [director], not_own: true}
costs: {currency: TZS}

timelines:
  tsunami:
    title: Tsunami
    event: earthquake
    opens: watch
    authority: [director]
    arrival: 360m
    lead_times: {board: communities, field: evacuation time}
    steps:
      - {at: 20m, who: [duty-officer], text: Receive the warning centre's earthquake information}
      - at: 30m
        text: Standby 1 for key stakeholders
        notices:
          - to: [stakeholders]
            text: "STANDBY 1. Earthquake at {start}. A tsunami is being assessed. Be ready; more will follow."
      - at: 35m
        text: Standby 1 for local authorities
        notices:
          - to: [authorities]
            text: "STANDBY 1. Earthquake at {start}. A tsunami is being assessed. Be ready; more will follow."
      - {at: 45m, who: [duty-officer], text: Receive the warning centre's update}
      - at: 50m
        text: Is a tsunami possible?
        options:
          no-tsunami:
            ends: true
            notices:
              - to: [stakeholders, authorities]
                text: "STAND DOWN. There is no tsunami from the earthquake of {start}."
          possible:
            notices:
              - to: [authorities, public, media]
                text: "STANDBY 2. A tsunami is possible after the earthquake of {start}, but not confirmed. Keep away from the shore and listen for more."
                cap:
                  event: Tsunami
                  category: Geo
                  severity: Severe
                  urgency: Future
                  certainty: Possible
                  response: Prepare
                  series: tsunami
      # The source writes this time as "1.10 hrs", which is 1 h 10 min.
      - at: 70m
        id: threat
        text: Does it threaten Tanzania?
        options:
          no-threat:
            ends: true
            notices:
              - to: [stakeholders, authorities]
                text: "STAND DOWN. There is no tsunami threat to Tanzania from the earthquake of {start}."
                cap:
                  event: Tsunami
                  category: Geo
                  severity: Minor
                  urgency: Past
                  certainty: Unlikely
                  response: AllClear
                  series: tsunami
          confirmed: {}
      - at: 75m
        after: threat
        text: High alert
        notices:
          - to: [stakeholders, staff]  # Default: staff, who may be at the coast.
            text: "HIGH ALERT. A tsunami threat is confirmed, with the first wave expected {arrival}. Put your emergency plan into action."
      - at: 75m
        after: threat
        text: Activate the centre and the national plan, then call staff in (/activate active)
        notices:
          - to: [stakeholders, staff, media]
            text: "The emergency operations centre and national response plan are ACTIVATED. Set up command posts on high ground."
            urgent: false
      - at: 90m
        after: threat
        text: Open shelters
        notices:
          - to: [stakeholders]
            text: "OPEN SHELTERS in public buildings and on safe open ground, with mattresses, food and water."
            urgent: false
          - to: [public]
            text: "TSUNAMI threat. Shelters are opening in public buildings and on safe open ground. Keep away from the shore and listen for more."
            urgent: false
      - at: 120m
        after: threat
        text: Evacuation instructions
        notices:
          - to: [stakeholders, authorities, media]
            text: "EVACUATION INSTRUCTIONS. Organise the move of coastal communities to high ground. The first tsunami wave is expected {arrival}."
      - at: 120m
        after: threat
        text: Evacuation order
        notices:
          - to: [public, media, staff]  # Default: staff, who may be at the coast or asked about it.
            text: "TSUNAMI EVACUATION ORDER. Leave the coast now and go to high ground. The first wave is expected {arrival}. Stay there until the all clear."
            cap:
              event: Tsunami
              category: Geo
              severity: Extreme
              urgency: Immediate
              certainty: Likely
              response: Evacuate
              series: tsunami
      - at: 270m
        after: threat
        text: Evacuation and mass care under way
        notices:
          - to: [stakeholders]
            text: "Guide the evacuation and run mass care at the shelters. Report your progress."
            urgent: false
          - to: [public]
            text: "TSUNAMI EVACUATION is under way. Follow the police and rescue teams to high ground. The first wave is expected {arrival}."
      - at: 300m
        after: threat
        text: Check that the evacuation is complete
        notices:
          - to: [stakeholders]
            text: "FINAL CHECK. Report whether your area is clear, and get your own people to high ground before {arrival}."
      - at: 360m
        follows_arrival: true
        text: First wave
        notices:
          - to: [stakeholders]
            text: "The FIRST WAVE is due, {arrival}. Keep everyone on high ground."
      - at: 390m
        follows_arrival: true
        text: Further-wave update
        notices:
          - to: [stakeholders]
            text: "MORE WAVES may follow, and may be larger. Keep everyone away from the coast."
      - at: 395m
        follows_arrival: true
        text: Rapid needs and damage assessment
        notices:
          - to: [stakeholders]
            text: "Begin the rapid needs and damage assessment, from safe ground. Report what you find."
            urgent: false
      - text: Last wave confirmed
        notices:
          - to: [stakeholders, authorities, media, public]
            text: "The last tsunami wave has passed. Stay on high ground until the all clear."
            cap:
              event: Tsunami
              category: Geo
              severity: Severe
              urgency: Immediate
              certainty: Observed
              response: Avoid
              series: tsunami
      - text: All clear
        ends: true
        notices:
          - to: [stakeholders, authorities, media, public]
            text: "ALL CLEAR. The tsunami is over and it is safe to return. Beware of debris and damaged buildings."
            cap:
              event: Tsunami
              category: Geo
              severity: Minor
              urgency: Past
              certainty: Observed
              response: AllClear
              series: tsunami

checklists:
  duty:
    title: Duty Officer
    steps:
      - {text: Check that the warning centre can reach you by phone and e-mail}
      - {text: Check who is director and who is their deputy}
      - {text: "Check each community's evacuation time on the communities board"}

boards:
  # The source asks how long each community needs, but gives no figures. List yours under `rows`, like
  # {Harbour ward: {evacuation time: 2h}}, so that every incident starts with them.
  communities:
    title: Communities
    key: community
    fields:
      evacuation time: {type: length}
      status: {}
      evacuees: {type: number}
  shelters:
    title: Shelters
    key: shelter
    fields:
      status: {type: choice, choices: [standby, open, full, closed]}
      occupants: {type: number}
    totals:
      Shelters open: {where: {status: [open, full]}}
      Occupants: {sum: occupants, where: {status: [open, full]}}
  damage:
    title: Damage
    visible_to: [staff]
    fields:
      fatalities: {type: number}
      injured: {type: number}
      missing: {type: number}
      homes damaged: {type: number}
      needs: {}

warnings:  # Default. Nothing is polled until a feed is listed.
  # feeds:
  #   - {title: Weather service, url: "https://example.org/cap/feed.atom"}
  rules:  # The first that fits applies. Any other warning goes quietly to the desk.
    - {events: [tsunami], severity: [extreme, severe], timeline: tsunami, mode: active}
    - {events: [tsunami], urgent: true, timeline: tsunami, mode: watch}
    - {severity: [extreme, severe], mode: active}

# Default: the source phones people, but does not say how soon.
cascade: {ring: 3m}

# Default: the source has no forms.
forms:
  sitrep:
    title: SitRep
    also_by: [email]
    sections:
      situation: {title: Situation, fill: [incident, warnings, changes, flagged]}
      impacts: {title: Impacts, boards: [communities, shelters, damage]}
      actions: {title: Actions, fill: [done-tasks, open-tasks]}
      needs: {title: Needs}
    approval:
      - by: [director]
    to: [staff, stakeholders, authorities]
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

# Default: coastal towns, placed roughly. Add your communities and shelters.
places:
  Dar es Salaam: {latitude: -6.816, longitude: 39.28}
  Tanga: {latitude: -5.069, longitude: 39.099}
  Bagamoyo: {latitude: -6.443, longitude: 38.904}
  Zanzibar: {latitude: -6.165, longitude: 39.199}
  Lindi: {latitude: -9.997, longitude: 39.714}
  Mtwara: {latitude: -10.274, longitude: 40.183}
