# What the bot understands in English. docs/sentences.md explains each key, and en.tests.tsv holds sentences that test it.

# Each standard spelling, and what people type for it.
spellings:
  "yes": [y, ys, ye, ya, yah, yeh, yea, yeah, yh, yep, yup, yip, yas, yez, yws, yed, yrs, yus, aye, yessir, yeppers]
  ok: [k, 0k, kk, okay, okey, oke, okie, oki, okies, okok, o k, oky, okiedokie, okey dokey, okie dokie, "👍", "👌", "🫡", "🤙", "🆗", "💯"]
  "no": [n, noo, nooo, nope, nah, na, naw, nay, "👎", "❌", "🚫"]
  sorry: [sry, srry, sory, soz, sori, apologies, apology, my apologies, regret, regrettably, unfortunately, sadly, i am afraid, afraid]
  thanks: [thx, thnx, thanx, tks, tnx, ty, ta, cheers, thank you, thank u, thankyou, many thanks, with thanks]
  please: [pls, plz, plse, kindly]
  i: [mi]
  i am: [im, "i'm", iam]
  i will: [ill, il, "i'll", i shall, imma, ima]
  i have: [ive, "i've"]
  i would: ["i'd"]
  rather not: [id rather not, "i'd rather not", i would rather not, would rather not]
  we are: ["we're"]
  we will: ["we'll", we shall]
  we have: [weve, "we've"]
  it: [itt]
  it is: [its, "it's", tis]
  it will: [itll, "it'll"]
  that is: [thats, "that's"]
  there is: [theres, "there's"]
  they are: [theyre, "they're"]
  you will: [youll, "you'll"]
  what is: [whats, "what's"]
  who is: [whos, "who's"]
  where is: [wheres, "where's"]
  am sick: [am ill, "am very ill"]
  i am sick: [im ill, "i'm ill"]
  is sick: [is ill]
  are sick: [are ill]
  very sick: [very ill, really ill, seriously ill, critically ill, gravely ill]
  got sick: [fell ill, fall ill, fallen ill, falling ill, taken ill, was ill, were ill, feeling ill, getting ill, become ill, became ill]
  sick people: [ill people, ill persons]
  cant: [cannot, can not, cnt, cann, canot, cyaan, cyah, cyan, cannae, canna, no can, no fit, not able to, not able, not be able to, not be able, no longer able to, no longer able, unable to, unable, not abel to]
  wont: [will not, shall not, "i'll not", shant, not gonna, not going to be]
  dont: [do not, dnt, doh]
  not: [nt, aint, isnt, arent]
  have not: [havent]
  has not: [hasnt]
  will: [wil, shall, wll]
  going to: [gonna, gunna]
  have to: [gotta, got to, hafta, going to have to, gonna have to, gunna have to, having to, am having to, are having to]
  should: [shud, shld]
  today: [2day, 2dy]
  everyone: [everybody, evry1]
  everyone is: [everyones]
  she is: [shes]
  he is: [hes]
  ticked: ["✅", "✔", "☑"]
  let me: [lemme]
  give me: [gimme]
  you: [u]
  your: [ur, yr]
  are: [r]
  be: [b]
  see you: [cu, c u, cya, see ya]
  the: [di, da, de]
  that: [dat, tht]
  this: [dis]
  there: [ther, thr, dere, deh]
  "on": [pon]
  come: [cum, cme, kam, com]
  coming: [comin, cming, cmg, cuming, cumin]
  going: [goin]
  leaving: [leavin]
  heading: [headin, headed]
  make: [mek]
  now: [nw, rn, nau, right now]
  done: [dun, dn]
  on my way: [pon di way, omw, otw, on me way, on ma way, on my wy, on my wsy, on my wat, onmyway, on the way, on our way, on way, en route, enroute, on route]
  minutes: [min, mins, minute, minuts, mnts, mikes, minits]
  hours: [hr, hrs, hour]
  someone: [somebody, some one, sum1, smaddy, some1]
  tonight: [tonite, 2nite]
  tomorrow: [tmrw, tmr, 2moro]
  because: [cos, coz, cuz, bc, bcos]
  dont know: [idk, dunno]
  roger: [rgr, "10-4", ten four]
  problem: [prob, probs, problemo, problems]
  no problem: [np]

# A word that is one slip of the thumb from one of these is read as that word, unless it is listed in `never_slips`.
slips: [yes, ok, done, will, come, cant, sorry, roger, coming, leaving, heading, finished, complete, completed, cannot, unable, available,
  unavailable, received, understood, acknowledged, confirmed, attending, accepted, negative, affirmative, already, delivered, minutes, declined,
  on my way, cant make it, can make it, cant come, can come, not coming, now coming, will do, all done, leaving now, coming now, got it]
never_slips: [homing, coping, coding, combing, cooing, cannon, usable, enable, unstable, heaving, weaving, leading, loading, reading, healing,
  heating, hearing, leaking, leaning, leaping, compete, competed, receiver, receives, finishes, confirms, accepts, node, worry, lorry, declines,
  cat, cam, car, cans, wild, mill, pill, hill, bill, till, fill, well, wall, gone, none, bone, down, dome, dose, hot, get, cot, lot, cone, home, some]

lists:
  me: [i, we, i am, we are, am, me, me and _, me and the _, _ and i, the _ and i, both of us, both of us are, all of us, my team, our team,
    my crew, our crew, my team is, our team is, crew, team, unit _, the undersigned]
  we: [i, we]
  just: [just, now, already, also, still, really, definitely, certainly, currently, actually, simply, honestly, probably not, def]
  it: [it, that, this, them, this one, that one, the job, the task, this job, this task, this work, the work, the assignment, this assignment, REF]
  done: [done, finished, finish, complete, completed, sorted, accomplished, handled, actioned, taken care of, dealt with, wrapped up, all set]
  number: ["#", one, two, three, four, five, six, seven, eight, nine, ten, fifteen, twenty, thirty, forty, fifty, an, a, a few, few, a couple,
    a couple of, half an, half]
  about: [about, around, approx, approximately, roughly, like, maybe, under, within, less than]
  length: ["[<about>] <number> [<number>] (minutes|hours)", "[<about>] <number> (m|h)"]
  moving: [coming, leaving, heading, going, driving (in|over|down|up|there|now|to), walking, riding, cycling, running over, rolling, moving,
    proceeding, responding, attending, reporting, reaching, arriving, departing, setting off, setting out, starting, deploying, travelling,
    traveling, making my way, making our way, mobile to, mobile now, mobilising, mobilizing, inbound, underway, joining]
  attend: [come, go, attend, make it, make this, make that, make tonight, make today, be there, be coming, be attending, be able, be available,
    be in, be going, be joining, be doing, be making, be released, be spared, get there, get in, get to, get out, get away, get across, get over,
    get through, get down, get <it>, reach, travel, leave, report, respond, join, help, assist, do, manage, handle, take <it>, take on, take her,
    take him, accept, comply, continue, fulfil, fulfill, fix, lift, carry, get to <it>, be VERBING, stay on, carry on, finish, complete, commit, cover, proceed, deploy, turn out, oblige, VERB]
  cant: [cant, wont, wont be able to, wont be able, wont able to, wont able, can no longer, not going to, not in a position to, no way <we> can, not allowed to]
  sensing: [see, hear, find, believe, stop, wait, remember, recall, tell, say, talk, speak, sleep, think, promise, guarantee, confirm, understand,
    read, be late, take long, let you down, reach (you|him|her|them|anyone), get (hold|a signal|signal), get through to, be sure]
  away: [away, overseas, abroad, interstate, offshore, off island, off the island, out of (town|station|state|country|area|range|action),
    out of the (country|area|district|county|state|city|office), on (leave|holiday|holidays|vacation|maternity leave|sick leave|the mainland),
    on annual leave, sick, unwell, in hospital, in quarantine, isolating, not in town, not on the island, not around, not free, not well,
    tied up, poorly, too tired, staying away, (drunk|over the limit), not safe to drive, no (use|good) to you, too (far|old|sick), off duty, off sick, stranded, cut off, flooded in, snowed in,
    in <country>]
  country: [spain, france, italy, greece, portugal, germany, turkey, europe, the states, the usa, mexico, india, china, japan, thailand, dubai, bali]
  # These may follow the $ of any pattern.
  tail: [thanks, please, boss, mate, sir, madam, chief, guys, lol, x]
  and_no_more: ["[with|for] [<it>|the _] [to me] [and] [send it|go ahead] [out] [now] [thanks|please] $"]
  deputy: [deputy, backup, reserve, alternate, relief]
  centre: [centre, center, eoc, ecc, emergency centre, emergency center, operations centre, operations center, control room]
  lets: [we need to, i need to, i want to, we have to, we should, we must, lets, let's, let us, time to]
  another: [someone else, anyone else, other (person|people|team), "[a] (different|proper) _", some other _, another (person|team|crew|unit|driver|officer|volunteer|agency), a replacement]

# Each cue is looked for at the start of a clause, after any `filler`, `yes`, `ok` or `no`. One that starts with ... may come anywhere
# in it, unless the clause is about `others`.
cues:
  filler:
    - (sorry|thanks|please|hi|hello|hey|oh|ah|um|uh|hmm|well|so|then|and|now|just|lol|haha|eish|o|oo|x|xx|very|really|respectfully|actually)
    - (sir|sah|madam|maam|mam|boss|chief|mate|man|dear|love|bro|buddy|pal|guys|lads|folks|all|everyone|control|controller|cap|captain|hun|lah|la|forthwith|ugh)
    - (over|out) $
    - good (morning|evening|afternoon|night|luck)
    - (god bless|god willing|stay safe|take care|regards|kind regards|best regards|for now|asap|shortly|soon|right away|straight away)
    - (for letting me know|for the (message|heads up|update|notice|call)|about that|for the delay|for the late reply|to both|to all|both)
    - "[<me>] [just] (saw|seen|got|seeing) (this|your message|the message) [now]"
    - "[i am] driving $"
    - (was asleep|i am up|i am awake|REF)
    - "no need"
    - "(to|for) REF"
  "yes":
    - (yes|sure|surely|sure thing|of course|absolutely|certainly|definitely|gladly|affirmative|affirm|agreed|accepted|accept|wilco|confirmed|positive)
    - (no|not a) (problem|worries|worry|bother|dramas|drama|wahala|sweat|issue|issues|trouble) [at all]
    - (you bet|you got it|go on|too easy|wouldnt miss it|dont mind [doing (it|that)]|no need to ask twice|i got you|for sure|by all means|dont see why not|fine by me|ok by me|with pleasure|why not|right you are|very well|as you wish|si|oui|ja|io|yebo|sawa)
  ok:
    - (ok|alright|all right|allright|aight|righto|right o|rightio|grand|sweet as|sweet|cool|bet|gotcha|ack|acknowledged|acknowledge|acknowledging)
    - (roger|copy|copied|rodger|solid copy|good copy) [that|all|your last]
    - "[message|msg|task|order|orders|instruction|instructions|well|duly|all] (received|recieved|rcvd|noted|understood)"
    - (got it|got that|i understand|i hear you|heard|loud and clear|sounds good|that is fine|it is fine|thats fine)
    - (fine|good|great|perfect|right|all good|seen|ticked) $
  "no":
    - (no|negative|no way|no chance|not me|not us|not i|not this time|decline|declined|declining)

  refuse:
    - "[<me>] [<just>] <cant> [<just>] <attend>"
    - "... <we> [am|are] [<just>] <cant> [<just>] <attend>"
    - "... <cant> (come|attend|make it|be coming|be there|be able|do|help|finish|continue|get (there|in|away|out)|leave|take|VERB|be VERBING)"
    - "... wont be possible"
    - "[<me>] meant [to say] no $"
    - "... (wont|cant) (release|spare) me"
    - "... [<we>] [are|am] [have to] turn [<it>] down [sorry] $"
    - "... turn <it> down"
    - "... dont (expect|count on|wait for) (me|us)"
    - "... (unassign|unallocate|cancel|remove|withdraw) (me|us|my name)"
    - "... (remove|take) <it> (from|off) (me|us|my)"
    - "... (have to|must|need to) (cancel|bail|refuse|say no)"
    - "... (give|pass|hand|assign|leave) <it> (to|for) (days|nights|the (next|day|night) *|another|other *|someone)"
    - "... not (one|something|a job|anything) <we> can"
    - "... non attendance"
    - "[<me>] (rejecting|refusing|reject|refuse) <it>"
    - "[that|it] is not going to happen"
    - "_ (liaison|officer|service|team|crew|unit) <cant> <attend>"
    - "not with my _"
    - "not me (today|tonight|this time)"
    - "[<me>] [<just>] cant [for it|sorry|now|tonight|today|tomorrow|this time|at the moment|atm|any more|anymore|after all|at all|love|mate|sir|boss|REF]
      [sorry] $"
    - "... <we> [am|are] cant [for it] [sorry|now|tonight|today|this time|any more|anymore|after all] $"
    - "[<me>] [<just>] not (coming|going|attending|available|doing|taking|responding|joining|making it|VERBING|up to it|up for it)"
    - "... (i am|we are) [<just>] (not (coming|going|attending|available|doing)|unavailable)"
    - "[<me>] (unavailable|no longer available)"
    - "[it is|that is|this is|is] (not possible|impossible|not happening|not doable|not feasible|no go|a no go|a no) [for me|for us]"
    - "... (coming|that|it) is (impossible|not possible)"
    - (wont happen|not going to happen|no can do|cant do|not tonight|not today|not for me|not this one|not on your life|better not|rather not)
    - sorry not $
    - not in this (weather|wind|swell|storm|rain|state|condition)
    - (no way|no chance) (am i|are we|i am|we are|i can|we can|of)
    - "... (count|leave|rule) (me|us) out"
    - (i am|we are) out $
    - "... (take|cross|scratch) (me|us) off"
    - (mark|put) (me|us) [down] as (unavailable|absent|no|a no|not)
    - "... (without|excuse|cancel) (me|us) [sorry|this time|tonight] $"
    - you will have to (manage|cope|find|get|ask|send)
    - negative (on|for|to)
    - "[can|could] you (give|pass|hand|assign) * to <another>"
    - "... (i am|we are) not allowed"
    - "... sit (this|this one|it) out"
    - "[<me>] [will] [have to|need to|must|going to] [respectfully] (pass|decline|refuse|withdraw|back out|pull out|bow out|drop out|bail|abort|give up) [on|from]
      [<it>] $"
    - "... (have to|must|need to) [respectfully] (hand <it> back|pass|decline|withdraw|back out|pull out|bow out|drop out|drop <it>|leave <it>|say no|abandon)"
    - "[<me>] (declining|withdrawing|pulling out|backing out|dropping out|aborting|abandoning|giving up|standing down|turning back)"
    - "... (hand|handing|give|giving|pass|passing|return|returning) [<it>] back"
    - "... (send|find|get|ask|try|need|assign|task|use|call|pick|give * to|pass * to|assign * to|hand * to|will need) <another>"
    - "... <another> (will have to|has to|needs to|must|should|will need to|can|to) "
    - "... (reassign|re assign|reallocate|find someone to take over|someone to take over)"
    - (send|call|try|ask|contact|use) my <deputy>
    - "[<me>] (will (send|ask|get)|sending|asking) my <deputy> [to (go|come|attend|cover) [*]|instead|in my place] $"
    - "[i] (wish i could|would if i could)"
    - "[<me>] [will] [have to|must|need to] (stay|staying|remain) (home|at home|put|with|here)"
    - "... (mark|put|record) (me|us) [down] [as] (unavailable|absent|not available)"
    - "... leave (me|us) off"
    - "... (have to|must|will) skip"
    - "... take my yes back"
    - "... <we> [am|are] out [sorry] $"
    - "... not (doing <it>|an option|coming $|going to (make it|be able))"
    - "... wont be able [to] [sorry] $"
    - "... cant [sorry] $"
    - "[i] cant (i am|we are|i have|my|the|its|it is|no|at|sorry) "
    - "... they wont (release|spare|let) me"
    - "[<me>] going nowhere"
    - "... wont be *ing [it|them] $"
    - "... too (tired|far|ill|sick|busy) to (come|drive|attend)"
    - "... no [other] way [for (me|us)] to (get|come|make)"
    - "... not something (our|my|we|i) *"
    - "... you will need to (ask|find|try|get)"
    - "change (my answer|me|that|it) to [a] no"
  obstacle:
    - "[<me>] [<about>] <number> hours (away|from|out)"
    - "[<me>] [<just>] <cant>"
    - "... <we> [am|are] [<just>] <cant>"
  excuse:
    - "[<me>] [<just>] <away>"
    - "[<me>] in _ [_] (until|till) *"
    - "... (too much on|got too much|have too much|no capacity|hands are full|tested positive)"
    - "... (i am|we are) [<just>] [# km|# miles] <away>"
    - "[<me>] not (trained|qualified|licensed|authorised|authorized|allowed|equipped|certified|fit)"
    - "[<we>] dont (drive|know how)"
    - "[this is|that is|it is] (not my (job|area|department|responsibility|remit)|outside (my|our)|beyond (my|our|me|us))"
    - (have not|dont have|no) [the|got] time
    - "[<me>] # (miles|km) away [at|in|on] [*] sorry"
  apology:
    - "... (sorry|would love to|would like to|would have|if only|normally <we>|would normally)"
  own:
    - "... <we> [am|are] [<just>] <cant>"
    - "<cant> (<attend>|drive|walk)"
  personal:
    - (i|we|you|me|should|need|leave|keep|save|see you)
    - "... for me"
    - "(at (work|a|my)|busy|working|stuck|got|on (REF|shift|it)|*ing (it|them|him|her|now)|# $)"
  reason:
    - "[<me>] [<just>] (stuck|trapped|busy|working|at work|on shift|on duty|injured|hurt|evacuating|looking after|caring for|committed|in bed)"
    - "[<me>] (have no|dont have|have not got|got no|no longer have|without)"
    - (no|too|not) _
    - (at|in|on) (the|a|my|work|hospital|nights|call)
    - (had|got|been|looking|dealing|need|doing) _
    - "<we> dont"
    - (i|we) (have|am|are)
    - (have to|need to|must)
    - (my|our) _
    - (car|truck|van|vehicle|boat|road|roads|bridge|kids|baby) _
    - "sorry (no|too|not) _"
  harmless:
    - "[<me>] [<just>] <cant> <sensing>"
    - "... <we> [<just>] <cant> <sensing>"
    - "... on my way home"
    - "[<me>] (going|heading|coming|driving|walking|on my way) (back|home|off (shift|duty)|to (bed|sleep|ask|check with|see if))"
    - (going|moving) (well|slowly|fine|ok|on|nowhere)
    - (reporting|report) (a|an|that|two|#|no|flooding|damage|fire)
    - "[<we>] (was|were|thought|would love to|would like to|wanted to)"
    - (coming|moving|rolling) (in fast|down hard|through the|over the)
    - not giving up
    - "[<me>] (coming|going) down with (flu|the flu|covid|a (cold|fever|bug|temperature)|something|dengue|malaria)"
    - "[<we>] (dont|didnt|did not) (understand|get it|follow|think|know what|know where|know who|see|hear)"
    - "[<me>] will (call|ring|phone|text|message) you [back]"
    - "[it is|rain is] coming down (in|hard|heavy|heavily|really|very|fast|like|so)"
    - "... (*ed|did|VERBED) <it> on my way"
    - "... (wrong (number|chat|person|group|thread)|meant for|forgot to|pocket dial|to (bother|trouble|hear)|missed (this|that|it|your)|phone (was|died))"
    - "dont (start|leave|go) without (me|us)"
    - "<moving> [_] (is|not|as|was|would) _"
    - "i have a question"
    - "[sorry] no (signal|news|update|idea|reception)"
    - "... (see|read|reply to|respond to) (your|this|the) (message|text)"
    - "[<me>] (might|may) (need|have) to"
    - "... what <we> will do"

  unsure:
    - "... (maybe|perhaps|possibly|might|may be|unsure|uncertain|depends|depending|doubt|doubtful|unlikely|hopefully|tentative|tbc|50 50|whether|yes and no|yes no in|will know) "
    - "... (not (sure|certain)|dont know (if|yet|whether)|dont know $|no promises|cant (say|promise|tell|confirm|guarantee)|too early to)"
    - "... (let you know|get back to you|keep you posted|revert|confirm later|tell you later|will (confirm|advise|tell you|see $|check (if|with|first)))"
    - "... <we> will (try|ask|find out)"
    - "... (before <we> (say|commit|accept|agree|decide|answer)|need more (detail|details|info|information))"
    - "[<me>] (will try|try to|trying to|hope to|could|probably|think so|should be able)"
    - "[only|not] (if|unless|provided|providing|as long as|assuming|subject to|once i know)"
    - (let me|i need to|need to|i have to|have to|i will) (ask|check with|check if|see if|see who|see what|think|find out|check first|check my)
    - (let me check|let me see|checking (if|with|my|the * first)|checking $)
    - (wait|wait one|wait out|stand by|standby|hold on|hang on|one (sec|second|moment)|a (sec|second|moment)|not yet|later) $
    - "give (me|us) (a|one) (sec|second|moment|minutes) [to *] $"
  condition:
    - "... (if|unless|provided|as long as)"
  caveat:
    - not (before|until|till|for (another|an|a|#)) _
    - "... (first $|leave (at|by) _|only (until|till|for|stay)|(a bit|a little|be) (late|slow)|take (me|us|a while|a bit|some time|an|about|#))"
    - "[<we>] (need|will need) (<length>|a _|some _|to (get|grab|fetch|drop|change|finish|pick))"
  elsewhere:
    - "... (on my way|heading|going|driving|leaving|off) (to|for) [the|a|my] (airport|hospital|funeral|wedding|doctor|doctors|dentist|ferry|holiday)"

  commit:
    - "[the|a|an|our|one|#] THING [_] [_] (is|are) [now] (on (his|her|its|their|my) way|coming|being sent)"
    - "... [<me>] [<just>] on my way"
    - "[<me>] [<just>] [dey|soon] (<moving>|come)"
    - "... (i am|we are) [<just>] (<moving>|on it|in $|available|there $)"
    - "... (coming|leaving|going|heading) (now|in now|over now|straight)"
    - "[<me>] [will|can|should] [<just>] be [right|straight] (there|in|over|down|up|with you|along|at the|present|coming|on site|on scene|attending)"
    - "... <we> (will|can) [<just>] (be [right] (there|in|over|down)|come|attend|make it|do it|head|report|VERB)"
    - "[<me>] (will|can) [<just>] (do|come|go|attend|make it|head|report|comply|join|respond|proceed|help|manage|cover|handle|take|sort|VERB)"
    - "... will (do $|attend|be there|be in|come (in|over|now|$))"
    - "... straight (to you|there|over|in $)"
    - "[<me>] [dey] (go|do it|do that) [there] [now] $"
    - i dey go
    - you will have (it|them)
    - "[<me>] [<just>] (on|onto|on to) (it|that|this|the case|the job|the move|the road) [now] $"
    - (i am|we are|count me|count us) in $
    - (count me in|count us in|count on (me|us)|you can count on|put me down|sign me up|show me|mark me (as|down as) (attending|coming|available))
    - "... (leave <it> (with|to) (me|us)|consider it done|(is|it is) mine|<we> (got|have got) (this|it) [covered|one] $|off <we> go)"
    - "[<me>] (happy|glad|ready|able|willing|good) to [help|go|come|assist|do|attend|take] [in|it|that|out] $"
    - "[<me>] (available|free|ready|present|here|arrived|on site|on scene|outside) [now|and *] $"
    - "[<me>] [<just>] (here|at the (centre|center|eoc|ecc|front desk)|in the (centre|center|eoc|building)|arrived at|pulling (in|into|up))"
    - (already|nearly|almost) (here|there)
    - "... see you (there|soon|shortly|in|at|all|then|$)"
    - "[<me>] [<just>] (accept|accepting|taking|take|confirm|confirming) (<it>|[my] attendance|$)"
    - (i can|we can|can do|i will|we will|i do) [now] $
    - "[<me>] [<just>] (doing (it|that|this)|VERBING|working on it|getting (on it|onto it|dressed|ready|changed|my|in the)|grabbing|gearing up|suiting up)"
    - "[<me>] [<just>] (in the (car|taxi|truck|van|bus|ute|cab)|out the door|out of the door|left (home|the house|already|now)|off now|go now|go (there|VERB))"
    - "... (put|record|mark|note|have) (me|us|my name) [down] (as (attending|coming|available|a yes|yes)|against|for it|on it)"
    - "... will attend"
    - "... and (leaving|heading (in|over|out)|on my way|coming in) [now] $"
    - "(mine|there|ok can|can) [asap|soon|shortly] $"
    - "... (with you|mobile to you|be there) (shortly|soon|now|asap)"
    - "_ will take <it>"
    - "... (should|will) be there"
    - "... heading (there|over|in|out) [now] $"
    - "... mobile to you"
    - "on REF [now] $"
    - "[<me>] [<just>] parking [up] $"
    - "<we> have got REF"
    - "... responding (from|now)"
    - "[<me>] wont be long"
    - "off to (do|VERB) "
  arrival:
    - "[my] eta"
    - "... (reach|be) (there|in|with you) [in|by|at] [<about>] <number>"
    - "(with you by|give (me|us)) [about] (#|five|ten|fifteen|twenty|thirty|half)"
    - "[<me>] [will] [be|need|there|here|arrive|arriving|ready|present|with you|only] [in] <length> [away|out|from|max|tops|or so|late|to *|$]"
    - (there|in|present in|with you in|there in|arrive in|give (me|us)|there by|there at|in by|by|there before|there for) [<about>] <number> [<number>]
      [minutes|hours|m|h|am|pm|ish|and *] $
    - "[<me>] [will] [be] [running] [a bit|a little|slightly] (late|delayed) $"
  promise:
    - "[<me>] (will|going to) _"
    - "... <we> will _"
    - (it will|that will) be (done|VERBED|ready|sent)
    - "[<me>] [<just>] (bringing|loading|picking|fetching|collecting|sending|dispatching|getting|taking|packing|preparing|calling|ringing|arranging)"
    - "[<me>] [<just>] *ing [it|them|him|her|that|up|the _] [up] now"
    - (let me|i can|we can) _

  finish:
    - "[<we>] [have|has] [<just>] [all] <done> [it|that|this|here|now|already|and dusted|REF|the (job|task|needful)] [now|already] $"
    - "(<it>|job|task|work|mission|all|everything|tasking|assignment) [is|are|has been|was] [<just>] [all] <done> [now|already] $"
    - "[<we>] [have] [<just>] did (it|that) [already]"
    - "[<it>] [is] [all] <done> (sorry|thanks|sir|boss|mate|madam|lol|over|out|at #|as (asked|requested))"
    - "<it> [is] <done> (what is next|what next|anything else) $"
  result:
    - "... (VERBED|<done>|already|in place|carried out|no longer|all clear|all good|good to go|back (on|up|in)|up and running|all (out|up|in|at|safe))"
    - "... (THING|they|it|she|he|everyone|everything|all|both) * (is|are|has|have|was|were|now) [now|all|been|fully] _"
    - "... THING * (*ed|up|off|on|out|open|shut|clear|safe|secure|gone|full|ready|dry|sent|done|ok|fine|good|empty|running|working|taken|given|told|reads|#)"
    - "... (*ed|sent|told|took|taken|put|got|saw|spoke|rang|gave|given|made|built|bought|brought|found|read|shut|set|cut|been|went|laid|final) * (THING|all|them|him|her|it)"
    - "[<me>] [have] [<just>] [all] (*ed|sent|told|shut|spoke|rang|bought|dropped|put|set)"
    - "[<me>] [<just>] (heading|coming|going|returning|on my way) (back|home|to base)"
    - "... (THING|it|they|is|are|now|all) VERB [now|and *] $"
    - "[_] [_] [has|have] [been] [all] (*ed|taken|sent|given|fed|told|put|made|rung|built|laid|set|shut|gone) [up|out|off|in|and *|at *|#|now|to *] [#] $"
    - "... (has|have) been (*ed|taken|sent|given|fed|told|put|made|built|laid|set|shut)"
    - "[that is] [the] (all|everyone|everybody|everything|every|both|last|final|total) _"
    - "... (can|please) (close|tick|cross|mark) <it>"
    - "... THING [THING] (safely|safe|now) (at|in|with|on)"
    - "... (nobody|no one|nothing|none) left"
    - "... (*ed|went) (up|through|off|out|well|fine|ok) "
    - "... ((is|are|all) (empty|out|fine|clear|sorted)|had a look|after VERBING|(tick|cross) <it> off|has been made|just been)"
    - ticked
    - "(got through|no more THING|all # _|she is all|he is all)"
    - "... (cut up|been made)"
    - "(# (#|m|cm|THING) *|no more *|that is it *|that was the last *)"
    - "... VERBING (taken|done)"
  past:
    - "... (VERBED|did|done) (<it>|THING|the THING|at|already|earlier)"
    - "... <we> [have] [<just>] (VERBED|did|*ed <it>)"
    - "did the _"
  partial:
    - "... (half|halfway|partly|partially|nearly|almost|still|yet|(done|VERBED) [#] [_] so far|# [_] (done|VERBED) so far|to go|remaining|the rest|in progress|ongoing|underway|next|about to|waiting|awaiting|shortly|going out)"
    - "... (trying|working on|started|starting|soon|slowly|more|first #|first one|only #|the other|once|tomorrow)"
    - (need|needs|another|when|<we> need)
    - "... (not|have not|has not|never|be|being|get|getting) [it|them|quite|fully|all|been] (<done>|VERBED)"
    - "... (#|one|two|three|some|few) [_] left [to *] $"
    - "... (leaves|arrives|departs|sets off|will (leave|arrive|deliver|be (delivered|sent))|on (his|her|its|their) way)"
    - "[<me>] [have] (<done>|VERBED) # [_] (of|out of) [the] #"
  progress:
    - "[<me>] [have] (<done>|VERBED) # [_] (of|out of) [the] #"
    - "... (half|halfway|partly|partially|nearly|almost) [way] (<done>|VERBED|through|there|$)"
    - "... (half way|half of|half the|(not|have not|has not) [quite|yet|been] (<done>|VERBED|started)|be (<done>|VERBED)|# (to go|left to|more to)|in progress)"
    - "... (more time|# more (hours|minutes)|another (<length>|hours)|still (working|at it|on it|going|VERBING)|need until)"
    - not yet $

  safe:
    - "[<me>] [all|both|everyone|everyone is|all are|family is|family] [are] (safe|fine|ok|well|good|alright|unharmed|unhurt|accounted for|alive and well)
      [and (well|sound|safe)] [here|at home|now] [thanks] $"
  plea:
    - "[<me>] [<just>] (help [me|us|please] $|not (ok|safe|fine|alright)|trapped|in danger|sos)"
    - "... (need|needs|send) [some|urgent|medical] help"
    - "... (i am|we are) (trapped|hurt|injured|stranded|in danger)"
  danger:
    - "... (urgently|stranded|not breathing|swept (away|off)|on (roofs|the roof|a roof|their roof)|burned|burnt)"
    - "... (trapped|injured|injuries|injury|bleeding|unconscious|dead|dying|drowning|missing|hurt|collapsed|ambulance|doctor|medic|rescue|oxygen|on fire|sos|mayday)"
    - "... (need|needs|send|want) [some|urgent|medical] help"
    - help
  news:
    - there (is|are|was|were|has|have)
    - "[the|a|an|#|some|two|three] _ [_] [_] [_] (is|are|has|have|was|were|just|keeps)"
    - "... (flooded|flooding|blocked|washed|down|damaged|broken|burst|rising|closed|landslide|fallen|on fire|no power|no water)"
    - (the|a|an|#) _
  question:
    - (who|what|where|which|why|how|whose|wdym|when (is|are|do|does|will|should|can))
    - (can|could) you (tell|say|confirm|send|call|ring|explain|check|repeat|let|resend|please|advise|get)
    - (is|are|was|were|does|should|would|may|will|am) you
    - (is|are|was|were|does|should|would|could|can|may|will|am) (i|we|it|this|that|there|the|he|she|they|anyone|someone|everyone|my|his|her|our|any|REF)
    - (do|did|have|has) (i|we|you|they|anyone|someone|he|she)
    - has the
    - (ok|alright) (to|if|for (me|us) to)
    - (say again|please (clarify|advise|confirm|explain|repeat)|clarify|advise (whether|if)|any (news|update|word|chance|idea))
  everything:
    - "... (yes|ok|no) [to|for] (all|both) [of them] $"
    - both $

  approve:
    - "[<we>|<it> is] (approve|approved|agree|agreed|authorise|authorised|authorize|authorized|endorsed|granted|cleared|signed off|released) <and_no_more>"
    - "[<it>|all|the _] [is] (looks|look|reads|seems) (good|fine|ok|right|great) <and_no_more>"
    - (go ahead|go for it|good to go|(send|issue|publish|release) it|put it out|(fine|ok) (by|with) me|ok to send|happy with|lgtm|proceed|no objection)
      <and_no_more>
  object:
    - "[<we>] (reject|rejected|refuse|refused|denied|deny|disagree|not approved|dont (approve|agree|send|issue|publish)|cant approve|hold (it|off|that)|send it back)"
    - "... (wrong|incorrect|inaccurate|out of date|outdated|not right|not correct|too expensive|mistake|needs (changing|fixing|work|updating|correcting))"
  undo:
    - (undo|undo that|undo it|take that back|i take that back|oops|whoops|my mistake|sent (by mistake|in error)|ignore (that|my last|last) [message]|scratch that|
      disregard [that|my last|last]|wrong button|(that was a|by) mistake) $
  cancel:
    - (cancel|cancel that|cancel it|never mind|nevermind|forget it|forget that|leave it|drop it|dont|dont send [it]|stop that) $
  accept:
    - (do it|go ahead|go on|send it|add it|correct|that is right|that is correct|exactly|it is|please do|please) $
  skip:
    - (skip|skip it|none|nil|nothing|n a|not needed|not applicable|no (deadline|time|place|rush)|dont know|nothing to (add|report)) $
  all:
    - (all|both|all of them|both of them|all three|everything|every one) $

# A clause ends at punctuation, and before each of these words. After a `contrast`, what follows outweighs what came before.
contrasts: [but, however, though, although, except, actually, on second thought, oh wait, no wait]
joiners: [so, because, therefore, then]

# A clause that has one of these before its cue is about someone else.
others: [he, she, they, his, her, their, the, says, said, who, nobody, everyone, people, police, brother, sister, husband, wife, son, daughter,
  mum, mom, mother, dad, father, neighbour, neighbours, neighbor, neighbors, deputy, colleague, friend, partner, driver, nurse, doctor, ambulance,
  buses, bus, trucks, residents, families, kids, children, volunteers, is, are, was, were, not, if, when, help, water, storm, fire, tide]

prepositions: [at, in, "on", with, to, for, from, of, after]

# How to make the forms of a task's verb, so that "closed" and "closing" are known from "Close the road".
endings: {VERBED: [ed, d], VERBING: [ing]}
irregular:
  {bring: [brought], build: [built], buy: [bought], cut: [cut], dig: [dug], do: [did], drive: [drove, driven], feed: [fed], find: [found], fly: [flown],
  get: [got], give: [gave, given], go: [went, been], hold: [held], keep: [kept], lay: [laid], make: [made], meet: [met], pay: [paid], put: [put],
  read: [read], ring: [rang, rung], run: [ran], see: [saw, seen], send: [sent], set: [set], shut: [shut], speak: [spoke, spoken], sweep: [swept],
  take: [took, taken], tell: [told], write: [wrote, written], close: [shut]}
small_words: [the, a, an, to, at, of, in, on, for, and, with, from, by, up, out, off, all, it, is, about, please, urgent, people, are, there]

# Times of arrival. {length} is like "20 mins", {minutes} a bare number, and {clock} like "9" or "9:30 pm".
arrivals:
  - "{length}"
  - "(in|eta|give me|give us) [about|around|like] {minutes}"
  - "(by|at|before|for|eta|around|about|there) {clock}"
# A message with one of these gives some other time.
not_arrivals:
  - "... (leave|leaving|left|go|finish) (at|by|before|in) #"
  - "... (for|take|takes) [<about>] <length>"
  - "... (ago|until|till)"
# A bare number is a time only at the end of a clause, or before one of these.
after_a_time: [or, ish, max, tops, at, and, sir, thanks, sorry, latest, sharp, hopefully, with, after]
numbers: {a: 1, an: 1, one: 1, two: 2, three: 3, four: 4, five: 5, six: 6, seven: 7, eight: 8, nine: 9, ten: 10, eleven: 11, twelve: 12, fifteen: 15,
  twenty: 20, thirty: 30, forty: 40, fifty: 50, first: 1, second: 2, third: 3}
# A choice from a list may have these around its number.
beside_a_number: [the, number, option, and, one, please, thanks]

# What phones add. {text} is the message that a reaction quotes.
automatic:
  - "... (auto reply|autoreply|automatic reply|automated (reply|message|response)|automatic (message|response)|auto response|out of office|do not disturb)"
  - "... (dont disturb|driving (mode|focus|with)|auto $|i am not receiving notifications|could not be delivered|sent from my car|new voicemail)"
  - "[sorry] i am [currently] driving [now] [and|i|will|cant|$]"
  - "[sorry] [i] cant talk [now] $"
  - "... i am [currently] (out of the office|away from my (phone|desk))"
likes: ["liked {text}", "(👍|👍🏻|👍🏼|👍🏽|👍🏾|👍🏿) to {text}", "reacted (👍|👍🏻|👍🏼|👍🏽|👍🏾|👍🏿) to {text}"]
reactions: ["(loved|disliked|laughed at|emphasized|emphasised|questioned) {text}", "[reacted] {emoji} to {text}", "removed {what} from {text}"]
signatures:
  - "sent (from|via|using|with) [my] (iphone|ipad|android|samsung|galaxy|huawei|nokia|blackberry|phone|mobile|smartphone|outlook|gmail|yahoo) [{who}]"
  - "get outlook for (ios|android)"
  - "(envoyé de mon|enviado desde mi|enviado do meu) (iphone|ipad)"
  - "von meinem (iphone|ipad) gesendet"

# In an e-mail, a whole line that ends the message. The names and numbers below it are left out.
sign_offs:
  - "[with] [kind|kindest|best|warm|warmest] regards"
  - "[many|with] thanks [and regards]"
  - "(thank you|cheers|best|best wishes|all the best|respectfully|rgds)"
  - "[yours] (sincerely|faithfully)"

# In an e-mail, how a last paragraph starts that the writer's employer has added.
footers:
  - "(confidentiality|privacy|legal) (notice|note|statement|disclaimer)"
  - "disclaimer"
  - "(this|the information in this|the information contained in this|the contents of this) (e-mail|email|message|communication|transmission) (and|including|is confidential|is intended|may contain|contains confidential|has been scanned|are confidential)"
  - "if you (are not the intended|have received this)"
  - "please consider the environment"

# Each order is offered as the command that it `means`. The first whose command could run is taken.
orders:
  - means: "notify {urgent} {who}, {what}"
    say:
      - "(tell|notify|inform|advise|warn) [all] [the] {who} that {what}"
      - "let [all] [the] {who} know [that] {what}"
      - "(tell|ask) all [the] {who} to {what}"
      - "(warn|advise) [the] {who} to {what}"
  - means: "remind {who} {when}, {what}"
    say: ["remind {who} [at] {when} (to|about|that) {what}", "remind {who} (to|about|that) {what} at {when}"]
  - means: "remind {who} in {when}, {what}"
    say: ["remind {who} (to|about|that) {what} in {when}"]
  - means: "assign {ref} {who}"
    say: ["(give|pass|hand|reassign|move) {ref} to [the] {who}"]
  - means: "assign {it} {who}"
    say: ["(give|pass|hand|assign|reassign) (it|that|this) to [the] {who}"]
  - means: "withdraw {ref} {why}"
    say: ["(cancel|scrap|call off) {ref} [{why}]"]
  - means: "withdraw {it}"
    say: ["(cancel|scrap|withdraw|call off|belay) (that|it|this) [one|task|order|job|request]", "call (that|it) off"]
  - means: "route {ref} action {who}"
    say: ["[send|give|pass|route] {ref} to [the] {who}"]
  - means: "route {ref} same {what}"
    say: ["{ref} is [the] same [thing] as {what}"]
  - means: "due {ref} {when}"
    say: ["(extend|push|delay|move) {ref} (to|until|till) {when}"]
  - means: "task {who}, {what}{by}"
    say:
      - "(tell|ask|get|instruct|order|direct|task|i need|we need|i want|need) [the] {who} to {what}"
      - "[the] {who} please {what}"
  - means: "task {who}, Do not {what}"
    say: ["(tell|ask|instruct|order) [the] {who} (not|never) to {what}"]
  - means: "task {who}, Tell us whether {what}"
    say: ["ask [the] {who} (if|whether) {what}"]
  - means: "task {who}, Go to {what}{by}"
    say: ["(send|dispatch|deploy) [the] {who} to {what}"]
  - means: "notify {urgent} all, {what}"
    say: ["(tell|notify|inform|warn) (everyone|everybody) [that|to] {what}"]
  - {means: "notify {urgent} {who}, the {what}", say: ["(tell|inform|warn) [all] [the] {who} the {what}"]}
  - {means: "notify {urgent} {who}, there {what}", say: ["(tell|inform|warn) [all] [the] {who} there {what}"]}
  - {means: "notify {urgent} {who}, we {what}", say: ["(tell|inform|warn) [all] [the] {who} we {what}"]}
  - means: "incident new {mode} {what}"
    say: ["[<lets>] (open|start|declare) (a second|another|a new) incident [at {mode}] (for|called) [the] {what}"]
  - means: "incident use {what}"
    say: ["(switch|change) to [the] {what} incident", "[i am|i'm] working on [the] {what} incident"]
  - means: "activate {mode} {what}"
    say:
      - "(go|move|step up|step down|escalate) to {mode} for [the] {what}"
      # Where the plan has only one mode, "we need to go to the wharf" must not open an incident called "the wharf".
      - "<lets> (go|move|step up|step down|escalate) to {mode} activation [for [the] {what}]"
      - "[<lets>] (open|activate) the <centre> at {mode} [for [the] {what}]"
      - "[<lets>] put (everyone|everybody|the <centre>|the team|all staff|us) on {mode} [for [the] {what}]"
  - means: "activate {what}"
    say: ["(go|move|step up|step down|escalate) to {what}"]
  - means: "activate"
    say:
      - "[<lets>|how do i] (open|open up|activate|stand up) (the|our) <centre> [now|for {what}]"
      - "[<lets>] call (everyone|everybody|all staff|the staff|the team) (in|out) [now]"
      - "[<lets>] call (in|out) (everyone|everybody|all staff|the staff|the team) [now]"
      - "[<lets>] (open|start|declare) an incident"
  - means: "command take"
    say: ["[i am|i'm] taking (command|charge|over command) [now]"]
  - means: 'acting "{who}"'
    say: ["[i am|i'm|i will be|i'll be] (standing in|acting|covering) for [the] {who}"]
  - means: "acting off"
    say: ["[i am|i'm] (no longer|done|finished) (standing in|acting|covering)"]
  - means: 'oncall swap "{who}" {when}'
    say: ["swap [my] {when} with [the] {who}"]
  - means: "focus {what}"
    say: ["(our|the) (priority|focus|objective|aim) [now] is [to] {what}"]
  - means: "decision {what}"
    say: ["(i have|i've|we have|we've) decided [that] {what}"]
  - means: "public fill"
    say: ["[i want to|i need to] (write|draft|start) a public (message|warning)"]
  - means: "public submit"
    say: ["(submit|send off) the public (message|warning)", "[the] public (message|warning) is ready"]
  - means: "sitrep {what}"
    say: ["(add|put) [this] (to|in|on) the sitrep [that] {what}", "for the sitrep {what}"]
    also_a_report: true
  - means: "sitrep submit"
    say: ["(submit|send off) the sitrep [now]", "[the] sitrep is ready [to go|for approval]"]
  - means: "request {what}{by}"
    say: ["(we|i) [also|still] (need|require|are requesting|am requesting) {what}", "(requesting|can we (get|have)) {what}"]
  - means: "request {what}{by}"
    say: ["[also|still] (need|require) {what}", "[we|i] urgently (need|require) {what}", "(send us|send me) {what}"]
    also_a_report: true
  - means: "notify {urgent} {who}, You can stand down. Thank you."
    say: ["stand down [the] {who}", "stand [the] {who} down"]
  - means: "deactivate {all}"
    say: ["stand [everyone|everybody|all|us|the <centre>] down", "stand down (everyone|everybody|all|the <centre>)", "(close|end) [the] (incident|exercise)", endex]
  - means: "deactivate {why}"
    say: ["stand [everyone|everybody|us|the <centre>] down {why}", "(close|end) [the] (incident|exercise) {why}"]
  - means: "rollcall all"
    say: ["[do|run|start] [a] roll call", "check [that] (everyone|everybody) is safe"]
  - means: "rollcall {who}"
    say: ["[do|run|start] [a] roll call [of|for] [the] {who}"]
  - means: "handover to {who}"
    say: ["[i am|i'm] (handing|hand) over to [the] {who}"]
  - means: "in"
    say: ["[i am|i'm] (on duty|signing (in|on)|clocking (in|on)|starting my shift) [now]", "sign me in"]
  - means: "out"
    say: ["[i am|i'm] ([going] off duty|signing (out|off)|clocking (out|off)|ending my shift) [now]", "sign me out"]
# Loose times, as a command would take them: in an order's {when}, and as a deadline at the end of its {what}.
times:
  - {means: "{hour} o'clock", say: ["{hour}"]}
  - {means: "tomorrow {hour} o'clock", say: ["{hour} tomorrow", "tomorrow [at] {hour}"]}
  - {means: midnight, say: [12 tonight]}
  - {means: "{hour}pm", say: ["{hour} (tonight|this evening|this afternoon)"]}
deadlines:
  - {means: "{hour} o'clock", say: ["(by|before) {hour}"]}
  - {means: midnight, say: ["(by|before) 12 tonight"]}
  - {means: "{hour}pm", say: ["(by|before) {hour} (tonight|this evening|this afternoon)"]}
  - {means: "tomorrow {hour}pm", say: ["(by|before) {hour} tomorrow (evening|afternoon|night)"]}
  - {means: "tomorrow {hour}am", say: ["(by|before) {hour} tomorrow morning"]}
  - {means: "{clock}", say: ["before {clock}"]}
  - {means: "in {minutes}m", say: ["(within|in the next) {minutes} (min|mins|minutes)"]}
  - {means: "in {hour}h", say: ["(within|in the next) {hour} (hr|hrs|hour|hours)"]}
  - {means: in 1h, say: ["within (the|an) hour"]}
# An order that starts with one of these keeps it, and the desk gets it at once.
urgency: [urgent, no duff]
# These may come before an order or a question.
politeness: [please, pls, can you, could you, would you, ok, now, and, so, also, hi, right, can someone, tell me, do we know]
# A need that starts like this is no request for supplies.
not_needs: [(a|an|the) (sitrep|update|answer|decision), until, till, "{minutes} [more] (min|mins|minutes|hour|hours|hrs)", (a few|half an hour|an hour), to, a (minute|moment|sec|second|break), more time, time, you, someone, it, that, this]
# These commands are everyday words too, so without their slash they count only on their own.
everyday_words: [in, out, now, duty, hours, command, visitor, report, help, find, show, period, wall, desk, correct, release, due, route, forward,
  brief, export, update, public, warnings, shifts, join, start, more, menu, tasks, cancel, confirm, bind, ask, take, answers, overdue, reply, undo, timeline,
  shelter, medical, initial, voluntary, mandatory, advisory, approve, reject, decide, assign, withdraw, roster, invite, reminders]
# Nor is it a command if one of these comes next.
after_a_noun: [is, are, was, were, has, have, of, for, from, and, will, force, jam]

# Each question is answered at once by the command that it `means`. {board} is any word of a board's title or fields.
questions:
  - means: "answers {ref}"
    say:
      - "who (hasn't|has not|haven't|have not|didn't|did not|has|have) [yet] (answered|answer|replied|reply|responded|respond|confirmed|acknowledged) [yet] [to] [{ref}] [yet]"
      - "(who is|who's|who are) [still] (coming|not coming|silent|missing|outstanding|on the way|on their way|unaccounted for|safe) [in]"
      - "(has|have|did) (everyone|everybody|they all) (answered|answer|replied|reply|responded) [yet]"
      - "how many [people] (have|are) (answered|replied|responded|coming)"
      - "who (are we|am i) [still] waiting (for|on)"
      - "any (answers|replies|responses) [yet]"
      - "who (isn't|is not) (safe|coming|in)"
  - means: "overdue"
    say: ["(what's|what is|what are|which are|is anything|anything|what tasks are|which tasks are) [still] [running] (overdue|late)", "[any] (overdue|late) tasks"]
  - means: "duty"
    say: ["(who is|who's|who are|who do we have) (on duty|on shift|on|in|working|signed in|here|in the (centre|center)) [now|today|tonight|right now]"]
  - means: "oncall"
    say: ["(who is|who's|who are|who do we have) (on call|oncall|on the rota) [now|today|tonight|right now|next|this week]"]
  - means: "command"
    say: ["(who is|who's) in (charge|command) [now]"]
  - means: "tasks"
    say:
      - "(what are|what's|what is|show|show me|list) my (tasks|task|jobs|job|work)"
      - "what (do i have|have i got|should i do|do i need to do|am i meant to do|is waiting for me) [to do] [now|next]"
  - means: "show {ref}"
    say:
      - "(what's|what is|how's|how is|where's|where is|who has) [happening with|the status of|the latest on] {ref} [going|about|doing]"
      - "([any] (news|update|progress|word) on|status [of]) {ref}"
      - "is {ref} (done|finished|complete|closed|approved) [yet]"
      - "update on {ref} [please]"
  - means: "checklist"
    say: ["(show|show me|list|what's|what is|what's on|what is on|where is|where's|what are) my (checklist|checklists|steps)"]
  - means: "sitrep"
    say: ["(show|show me|let me see|can i see) the [draft] sitrep [draft]"]
  - means: "desk"
    say: ["[are there] any [new|more] (reports|messages)", "(what's|what is) (on|at) the desk"]
  - means: "find {what}"
    say: ["any (news|update|word) (on|about|from) [the] {what}"]
  - means: "warnings"
    say: ["[are there] any [official|current|new] warnings [out|in force]", "(what|which) warnings {what}"]
  - means: "board {board}"
    say: ["how (many|much|full) {board}", "(what's|what is|what are) the {board} (count|total|totals|numbers|figures|status)", "(which|what) {board} are open"]
  - means: "now"
    say:
      - "(what's|what is) [the] (happening|going on|situation|status|latest|current situation) [now]"
      - "(where are we|where do we stand|how are we doing|status|any news|give me an update|(what's|what is) [still] (open|outstanding))"
      - "(how many|what|which) tasks are [still] (open|outstanding)"
      - "(when is|when's) the next (briefing|sitrep|shift change)"
  - means: "menu"
    say: ["what can (i|you) (do|say|send)", "how does this work"]

# Words that suggest a section of a document, by a word of its id or title.
sections:
  impacts: [damage, damaged, destroyed, lost, injured, dead, flooded, patients, power, down, affected, homes, houses]
  actions: [moved, opened, closed, delivered, cleared, deployed, evacuated, sent, restored, completed]
  response: [moved, opened, closed, delivered, cleared, deployed, evacuated, sent, restored, completed]
  needs: [need, needs, short, require, running, lack]
  resources: [need, needs, fuel, trucks, generators, supplies, stock]
  planned: [will, tomorrow, plan, next, intend]
  safety: [danger, unsafe, hazard, risk, live, unstable]
  weather: [wind, rain, forecast, swell, gusts]

# Each of these must be taken for exactly this. en.tests.tsv has many more answers.
tests:
  call-out:
    "yes": [will do, roger, omw, "On my way, 20 mins", 0k, "I'm driving, there in 10", ok but not before 9, "can't wait, coming now",
      "on my way but the road is slow, maybe 40 mins"]
    "no": [ok will ask my deputy to go, ok sorry but I cant come, "can't make it, at the hospital", cabt make it, "yes... actually no, car won't start", nope at work]
    question: ["ok to bring my kids?", is this for the whole island, "yes but is it real?"]
    report: [coming down with flu, Yes got the message. I am in Spain, "ok, I won't", yes there are 3 injured, my brother can't come, maybe, "I'm driving, will reply later", no power here, coming down in buckets]
  roll-call:
    "yes": [safe, we are all fine, "yes, safe at home"]
    "no": [safe but trapped upstairs, HELP ME, not ok, "need help, roof came off"]
    report: [ok but my son is hurt, on my way]
  task:
    done: ["done#T1", all done, we closed it an hour ago]
    task: [ask police to send someone else]
  taken-task:
    done: ["wharf road is closed now, barriers up"]
    "no": ["sorry, I have to hand this back"]
    update: [done 5 of 20, half the road is closed, not done yet, "about half way, 2 more hours", need more time]
    report: ["4", still raining here]
  approval:
    approve: [looks good, "fine, go ahead", approved]
    reject: ["no, the patient numbers are wrong"]
    report: [approve 20 only, approved if the figures are checked, looks good but add the clinic]
    "yes": [ok]
  nothing:
    task: [tell police to close the wharf road by 5am, task police Close the road]
    request: [we need 40 tarpaulins at Hihifo]
    notify: [tell everyone that the briefing is at six, stand down the police]
    deactivate: [stand down, stand everyone down, stand down everyone]
    activate: [go to standby for Cyclone Ana, activate the EOC, call everyone in, put everyone on standby]
    incident: [open a second incident at standby for the ferry fire]
    acting: ["I'm standing in for the Police Liaison"]
    focus: [our priority is to get everyone off the low coast]
    decision: ["I've decided that the schools stay closed"]
    approve: [approve T4]
    answers: ["who hasn't answered?"]
    overdue: ["what's overdue?"]
    duty: ["who is on duty?"]
    oncall: ["who is on call tonight?", swap Friday with the Night Officer]
    board: ["how many in the shelters?"]
    report: [Task force is at the wharf, we need an ambulance, we need 2 boats urgently, I need 20 mins, Route 5 is flooded, help]
