# The words that raise a report at the desk. They are patterns, as in en.yaml, and count anywhere in a clause.

lists:
  person: [person, persons, people, man, men, woman, women, child, children, kid, kids, baby, babies, boy, girl, boys, girls, family, families,
    father, mother, dad, mum, mom, brother, sister, brothers, sisters, son, daughter, wife, husband, uncle, aunt, cousin, friend, neighbour,
    neighbor, neighbours, neighbors, grandmother, grandfather, grandma, grandpa, grandad, granddad, gran, ppl, granny, nan, parents, student, students, someone, victims,
    survivors, driver, passengers, residents, crew, lady, elderly, toddler, infant, fisherman, fishermen, he, she, they, we, i, me, us, him, her]
  thing: [car, cars, truck, trucks, van, bus, boat, vehicle, vehicles, tractor, phone, phones, battery, batteries, line, radio, generator, engine,
    signal, network, laptop, power, tree, trees, crop, crops, plants, fish, cow, cows, cattle, pig, pigs, goat, goats, sheep, chickens, animals,
    livestock, cat, dog, roof, tiles, keys, key, papers, documents, forms, list, boxes, parts, pump, cable, pipe, sign, signs, drain, air, wind, tools,
    water, gas, wallet, economy, bridge, road, wall, fence, shed, money, stock, business]
  be: [is, are, was, were, has, have, had, got, been, still, all, now, also, just, very, badly, completely, has been, have been]
  ruins: [rubble, rubbles, debris, ruins, wreckage, wreck, concrete, mud, landslide, blocks, collapsed _, fallen _]
  limb: [leg, legs, arm, arms, foot, feet, hand, hands, head, back, hip, neck, bone, bones, rib, ribs, ankle, knee, skull, spine, shoulder, wrist, eye, eyes, thigh, finger, fingers]
  care: [doctor, doctors, nurse, nurses, medic, medics, medicine, medicines, medication, medications, meds, drugs, medical, treatment, surgery, operation,
    first aid, health care, healthcare, antibiotics, tablets, pills, painkillers, bandages, midwife, hospital, clinic]
  wanting: [need, needs, needed, needing, require, requires, required, want, wants, send, bring, get, find, lack, lacking, without, no, out of, out,
    ask for, asking for, looking for, dont have, provide, give, call]

triage:
  # Someone may die soon. The report is urgent.
  life:
    - (trapped|pinned|buried|entombed)
    - <person> [<be>] [<be>] crushed
    - (under|underneath|beneath|in|inside|from) [the|a] <ruins>
    - <person> * (under|underneath|beneath) [the|a|my|his|her|their|our] (house|houses|building|buildings|school|wall|roof|car|tree|church|there|it)
    - (alive|living|voices) * (under|underneath|beneath|inside)
    - (fell|fall|fallen|collapsed|came down|landed) (on|upon|on top of) (me|him|her|them|us|[my|his|her|a|the|our] (<limb>|<person>))
    - <person> * (fell|fallen) (into|in|off|from) (the|a) _
    - (not|never) [yet] [been] [yet] (rescued|pulled out|dug out)
    - (dig|pull|take|get|remove) * (out of|from) * <ruins>
    - <person> [<be>] [<be>] (stuck|stranded|blocked|caught|marooned) (in|on|under|inside|at|up|upstairs|between)
    - <person> [<be>] [<be>] [sitting|waiting] on (the|our|a|their|his|her) (roof|roofs|rooftop)
    - <person> on (roofs|rooftops)
    - (cant|cant seem to) (get out|escape|breathe|breath|swim|wake|be woken|move (my|his|her)|feel (my|his|her))
    - (still alive|are alive|is alive|screaming|screams|(crying|calling|shouting) for help)
    - (drowning|drown|drowned|swept (away|off|out)|washed (out to sea|downstream)|<person> [<be>] (washed|carried) away|overboard|capsized|sinking)
    - water * (neck|necks|chest|chin|waist|our heads)
    - water [is] [still] (rising|coming) [fast|quickly] (in|inside|into) (the|our|my) (house|home|room|car)
    - (bleeding|bleed|bleeds|haemorrhage|hemorrhage|hemorrhaging|(losing|lost|coughing|vomiting|lot of) * blood)
    - (unconscious|unresponsive|passed out|fainted|coma|not (breathing|waking|conscious)|stopped breathing|no pulse|wont wake|turning blue|cpr)
    - ((trouble|difficulty|struggling|hard) [to|in] (breathing|breathe)|short of breath|gasping|choking|suffocating|asthma attack)
    - (heart attack|cardiac|chest pain|chest pains|stroke|seizure|seizures|convulsions|convulsing|fitting|overdose|anaphylaxis|allergic reaction)
    - (electrocuted|electric shock|snake bite|snakebite|bitten by|poisoned|stabbed|gunshot|been shot|was shot|raped|hypothermia)
    - (in labour|in labor|into labour|into labor|giving birth|give birth|about to deliver|contractions|waters (broke|have broken)|baby [is] coming)
    - (injured|injury|injuries|wounded|wound|wounds|casualty|casualties|fracture|fractures|fractured|amputated|amputation|burns)
    - (broken|broke|crushed|smashed|cut|burned|burnt) [his|her|my|their|a] <limb>
    - <limb> [<be>] [<be>] (broken|broke|crushed|crush|smashed|cut|infected|swollen|twisted)
    - (<person>|who|#|two|three|several|many|some) [<be>] [<be>] (hurt|burned|burnt|wounded)
    - <person> [has|just] collapsed
    - (badly|seriously) hurt
    - (he|she|someone|baby|child|man|woman|mother|father|son|daughter|wife|husband) [<be>] [<be>] (dying|about to die|going to die|will die)
    - (seriously|critically|gravely|very|really) sick
    - (sick|feverish) (people|persons|person|children|child|kids|baby|babies)
    - (people|children|child|kids|baby|babies) [who|that] [<be>] [<be>] [getting|starting to be|becoming] sick
    - (critical condition|life is in danger|lives are in danger|life and death|life or death|mayday|sos $)
    - (rescue (us|me|them|him|her)|<wanting> [a|an|the|urgent|immediate] (rescue|rescuers|ambulance|oxygen|insulin|dialysis|extraction|lifeboat)|be rescued|get (us|me|them|him|her) out [please|now] $)
    - <person> [<be>] [<be>] (missing|swept)
    - missing (person|persons|people|child|children|boy|girl|man|woman)
    - <person> * inside * (fire|burning|flames)
    - (on fire|burning) * <person> * (inside|in there|upstairs)
    - <person> [<be>] (jumping|jumped) (in|into|off|from) [the|a] (water|sea|river|boat|ferry|ship|roof|window|windows)
    - up to (my|his|her|our|their) (neck|necks|chest|chests|chin|waist)
    - water * (house|home|room) * <person> cant (walk|move|swim)
    - (house|home|building|school|hall|church|flat|ferry|ship|bus|plane|train) [<be>] [<be>] (on fire|in flames|alight)
    - (no one|nobody|none of them|neither) [is|are] (breathing|responding|conscious)
    - (has|have|got|with) (a knife|a gun|a machete|guns|knives)
    - (clinging|hanging on|holding on) (to|onto) (a|the) _
    - <person> * (on top of|standing on|up) (a|the|our) (roof|tree|tank|car|wall|water tank)
    - (<person>|#) [_] on [the] roof
    - <person> [<be>] [<be>] (in|inside|down) [the|a] (water|river|sea|well|hole|pit|drain|shaft)
    - ((filling|filled) [up] with (water|smoke)|smoke [is] filling|taking on water|(boat|canoe) (turn|turned|flipped|went) over|overturned|overrun by fire)
    - (<person> [<be>] (cant|cant even) (leave|get down|get away|pull|lift (him|her))|no way (out|to leave|to escape)|doors wont open)
    - (unaccounted for|not accounted for|(nobody|no one) (has seen|knows where)|cant find (my|our) <person>|(still|has) not [been] (found|returned|come back))
    - (<person>|one more) [<be>] [<be>] (inside|in there|beneath|underneath) $
    - (hear|hearing|heard) (knocking|tapping|voices|crying|cries|someone)
    - (not (moving|responding|responsive)|barely (responsive|conscious|breathing|alive)|wont get up|passing out|floppy|heatstroke|heat stroke)
    - (slurred|face [is] drooping|foaming|foam * mouth|clutching (his|her|my) chest|(lips|tongue|throat) [is|are] (swelling|swollen|blue)|epipen|ventilator)
    - (blood * (not stop|wont stop|everywhere|pouring|too much)|(bad|deep|big) (cut|gash|wound)|bone * (out|outside|showing)|tourniquet)
    - ((drank|swallowed|ate) [some|the] (kerosene|petrol|diesel|bleach|poison|chemical|chemicals|pesticide)|took all (his|her|my) * (pills|tablets)|suicide|kill (myself|himself|herself))
    - (obstructed labour|labour pains|labor pains|pains of birth|(child|baby) is coming|waters * broken)
    - (ambulance|rescue|doctor|extraction) [is] (needed|required|please)
    - (hit|struck|knocked) (by|down by) (a|the) (car|truck|tree|branch|pole|lightning)
    - <wanting> [a|an|the|urgent|emergency] (doctor|doctors|medic|surgery|midwife|medical (help|care|attention|assistance|aid|team|treatment))
  # Someone is ill, or needs care. The report comes next in the queue, and is urgent if it has two of these.
  health:
    - (sick|illness|illnesses|sickness|unwell|disease|diseases|epidemic|outbreak|patients|patient)
    - (fever|fevers|diarrhea|diarrhoea|vomiting|vomit|dysentery|cholera|malaria|typhoid|dengue|measles|tetanus|pneumonia|gangrene|gastro|flu|cough|coughing|scabies|hepatitis|tuberculosis|tb|hiv|ulcer|anemia|anaemia)
    - (infection|infections|infected|dehydrated|dehydration|rash|rashes|itching|allergy|allergies|sores|swollen|swelling|dizzy|paralysed|paralyzed)
    - (pain|pains|ache|aches|aching|headache|headaches|stomachache|hurts|hurting|hurt|blood)
    - (diabetic|diabetes|insulin|asthma|asthmatic|inhaler|epileptic|epilepsy|dialysis|oxygen|cancer|blood pressure|hypertension|heart (condition|problem))
    - (pregnant|newborn|dementia|drowsy|delirious|confused and|high (temp|temperature)|watery stool|(baby|child) [is] very hot|pills)
    - <wanting> [_] [_] [_] <care>
    - (health|stomach|skin|breathing|<limb>) (problem|problems|trouble|care)
    - (problem|problems) (with|in) (my|his|her) (<limb>|stomach|chest|heart)
    - (medicine|medicines|medication|medications|medical|doctor|doctors)
  # It may be serious, so it comes after those.
  serious:
    - (rescue|rescuers|rescued|ambulance|hospital|hospitals|clinic|nurse|nurses|treatment|treated|cared for|alive|survivors|sos|save (us|me|them|our lives))
    - (<person> * (dying|about to die|going to die|will die)|(almost|nearly|half) dead|bodies|corpses|cadavers)
    - (stuck|stranded|missing|surrounded|crushed|burned|burnt|burning|on fire|fire|flames|gas leak|live wire|landslide|accident|crash|crashed|helicopter|danger)
    - help [us|me] [please|now] $
    - (flood|flooding|flooded|water is rising|rising water)
    - (fell|fallen|collapsed) * on
    - (water [is] [now|still] (rising|over|up to|coming)|water (is|now|still) [now|still] at|tide is|cut off|smoke|exploded|explosion|chainsaw|separated|not return|not come back|looking for my <person>)
    - (send [a] boat|need [a] boat|evacuating now|come (get|take|fetch) us|take us down|cant (walk|move|stand|see|leave)|bedridden|wheelchair)
    - (under|underneath) (the|a)
    - (<limb>|stomach|belly|breast|chest)
  # These order the rest of the queue.
  concern:
    - (die|died|dead|dying|death|deaths|killed|health|care|red cross)
    - (collapsed|collapse|collapsing|fell|fallen)
    - (baby|babies|infant|elderly|disabled|handicapped)
    - (help|emergency|urgent|urgently|quickly|hurry|please come|come quick|suffering)
  # These only sound like it, and their words count for nothing.
  harmless:
    - (dying|die|died|dead|starving) (of|from|with|for) [the|a] (hunger|starvation|thirst|famine|boredom|heat|laughter|laughing|embarrassment|cup|coffee|tea|shower|food|water)
    - (dying (to|down|out|off)|died down|dead (end|calm|tired|quiet|on|slow|zone|spot|easy)|bored to death|worried (sick|to death)|killing (me|us|the|my))
    - (sick (of|and tired|to death|leave|day|days|pay)|head of|on foot|back|hand (out|over|in)|fire (crew|service|station|liaison|brigade)|(a|real|such a|what a) (pain|headache) [in the _] $|hurt (the|my|our) (crops|business|feelings))
    - (drowning|buried) (in|under) [the|a] (paperwork|work|calls|emails|messages|forms|debt|requests|donations|admin)
    - (nearly|almost) (had|gave me) a heart attack
    - (stroke of|bleeding (obvious|money|cold|hell)|be patient|very patient|blood (drive|donation|donors)|(give|donate) blood|wound (down|up)|fitting (the|a|new))
    - <thing> [<be>] [<be>] (dead|died|dying|trapped|stuck|buried|pinned|crushed|missing|drowned|drowning|sinking|bleeding|sick|injured|stranded|(swept|washed) away)
      [(under|in) [the] <ruins>]
    - (dead|trapped|missing|crushed|buried|drowned|sick|injured|bleeding the|bleed the|wounded the) <thing> $
    - <person> [<be>] (stuck|caught) in (traffic|a meeting|a queue|the queue|the office|the rain)
    - "[trapped|missing|injured] (<person>|everyone|all|both) [<be>] [<be>] (rescued|freed|discharged|recovered|found safe|found alive|treated and released)"
    - (if|in case) [anyone|someone|there is|there are] * (injured|hurt|trapped|sick|injuries)
    - (injured|injuries|casualties|trapped|dead|deaths|missing|hurt) (0|none|nil|zero)
    - (job|jobs|work|volunteer|am a|am an) * (hospital|hospitals|doctor|nurse|medical|clinic)
    - (thanks|grateful) for [the|your|all the|all your] help
    - dont need [a|an|the|any] _
    - up to (my|our) (neck|necks) in (it|work|paperwork|calls|forms)
    - how many [people] [are|were] (injured|hurt|casualties|injuries|missing) $
    - <thing> [<be>] (choking|suffocating|wounded)
    - (rumour|rumor|report|reports) * * (false|untrue)
    - (sos|rescue|medical|casualty) (drill|training|exercise|form|forms|board|list)
  # One of these before a sign cancels it, if only words of `between` stand between them.
  negations: ["no", not, nobody, none, never, without, zero, "0", nil, nothing, neither, nor, wasnt, werent]
  between: [one, body, of, us, them, is, are, was, were, got, get, has, have, been, people, person, persons, a, any, else, here, there, reports, report, reported,
    known, serious, seriously, badly, major, new, further, more, other, longer, signs, sign, or, nor, in, my, our, the, family, house, deaths, damage, dead]
  # A long word that is one slip from one of these is read as that word, unless it is listed in `never_slips`.
  slips: [trapped, injured, injuries, wounded, bleeding, drowning, unconscious, breathing, breathe, rubble, rescue, ambulance, doctor, medicine, medication,
    hospital, pregnant, diarrhea, diarrhoea, vomiting, cholera, insulin, oxygen, seizure, fracture, collapsed, missing, buried, infection, stranded, disease]
  never_slips: [tapped, tripped, tramped, insured, wonder, breeding, blending, browning, drawing, droning, breaching, bubble, rumble, rubber, ruble, rabble,
    messing, mixing, missile, misting, burned, burped, busied, injection, inflection, decease, mediation, meditation, standed, rescued, breath, breather]
  # Two reports are no more alike for sharing these.
  common_words: [have, has, had, was, were, are, our, his, her, their, they, them, this, that, there, here, but, not, now, very, need, help, come, send,
    please, thanks, thank, you, can, will, some, any, been, just, still, into, over, near, next, behind, under, what, when, where, how, who, hello]
  # Words that name a board's field, by a word of the field's own name.
  figures:
    occupants: [people, persons, evacuees, residents, sheltering, occupancy, guests]
    occupancy: [people, persons, evacuees, residents, sheltering, occupants, guests]
    people: [persons, evacuees, residents]
    capacity: [places, spaces]
    injured: [hurt, injuries, wounded]
    dead: [deaths, killed, died, fatalities]
    fatalities: [deaths, killed, died, dead]
    homes: [houses, home, house]
  # With one of these, a figure is a change or a wish, and not the count.
  not_counts: [more, another, extra, further, fewer, less, left, need, needs, expect, expecting, coming, will, room, can, could, if, "no", not, was, had, sending, sent]
