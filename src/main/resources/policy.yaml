# Ringback's policy: every figure, code and phrase that the rules use, with its default.
# A centre's own file needs only the keys that it changes. The ids are those of docs/rules.md.
# Times are a whole number and a unit: 500ms, 8s, 10min, 2h.

# The zone of the reports, and of the dates in incident text: a name such as America/Denver, or local for this machine's.
timeZone: local

# I6. The centre's name and the number on which a carrier can ring it, for the trace form. No value leaves a blank.
# The name also heads the monthly report.
agency:
  name:
  phone:

answering:
  # A3. What the screen gives the call taker to say on each line.
  greetings:
    emergency: 9-1-1. Where is your emergency?
    nonEmergency: Police non-emergency line. How can I help?
    administrative: Emergency communications. How can I direct your call?
    radioRoom: Radio room.
  # How long a position takes no calls after a completed one. An incomplete call has none: its callback follows.
  wrapUp: 0s
  # A wrap-up that a call taker asks for ends by itself after this long.
  longestWrapUp: 2min
  # The reasons that a call taker can give for not being ready.
  notReadyReasons: [Break, Meal, Radio, Training, Other duty]
  # A4. How long an interpreter or another centre is rung.
  ringThirdPartyFor: 30s

# A4. Whom a call taker can bring into a call. The kind is interpreter or centre, and only a centre can take one over.
#   - {name: Language line, kind: interpreter, number: 719-555-0190}
#   - {name: Elk County 9-1-1, kind: centre, number: 719-555-0191}
directory: []

outcomes:
  # O1. Where no audio tap can be attached, an answered caller is taken to have spoken after this long.
  assumeContactAfter: 3s
  # O2. An answered call with no contact for this long is an open line.
  openLineAfter: 8s
  # O3. A caller who leaves sooner than this after the answer, with nothing recorded, was interrupted.
  interruptedUnder: 30s

numbers:
  # S6. The countries and territories whose geographic numbers may be rung back.
  regions: [US, CA, PR, VI, GU, MP, AS]
  # S6. Whether those countries' toll-free numbers may be rung back.
  tollFree: true
  # S6. Further numbers that may be rung back, by their first digits: an area code newer than this release, say.
  alsoAllow: []
  # S1. A fixed line with one of these words in its name, location or comment is an elevator phone.
  elevatorWords: [ELEVATOR, ELEVATORS, ELEV, ELVTR]
  # S1. The centre's own list of phones, which outranks what the network says. The first entry that fits counts.
  # X stands for any digit, and kind is payphone, elevator or pbx. A PBX with a desk is rung back there (I4).
  #   - {number: 719-555-0130, kind: payphone, outgoingOnly: true}
  #   - {number: 719-555-012X, kind: pbx, desk: 719-555-0120}
  lines: []
  # S7. A fix that names no method is the caller's own if its radius is under this. With 0, none is.
  ownFixUnderMeters: 200

rebids:
  # S4. A wireless call's location is asked for again this long after the first request, while the call is up.
  after: 15s
  # S4. And from then on, this often.
  every: 30s

incidents:
  # I1. The type of the incident that an incomplete call opens.
  typeCode: "952"
  # I3. The type for a payphone or an elevator.
  payphoneTypeCode: 952PP
  # A6. The type that an ambulance request opens on a call that has no incident.
  medicalTypeCode: MED
  # The other types that the console offers. The three above and history.typeCodes are always offered.
  otherTypeCodes: [ALARM, ASSAULT, BURGLARY, CRASH, DISTURBANCE, FIRE, ROBBERY, SUSPICIOUS, THEFT, WELFARE, OTHER]
  # I7. An incomplete call joins its number's open incident if the last one ended no longer ago than this.
  joinWithin: 10min
  # I3. true gives such an incident contact Y (dispatch); false gives N (broadcast to all units, then cancel).
  dispatchToPayphones: true
  # I5. Officers sent to a street address or a phase 2 position.
  officers: 2
  # I5. The priority of a hang-up or an open line. A lower number is more urgent.
  priority: 3
  # I5. The priority of an interrupted call.
  interruptedPriority: 2
  # I6. The priority with domestic history or evidence of an emergency.
  urgentPriority: 2
  # I5. A phase 2 position with a wider radius than this is no place to send officers. No value: any radius will do.
  widestFixMeters:

callbacks:
  # C3. How long a callback waits for the caller's identity and history.
  waitForIdentity: 5s
  # C4. The share of signed-in call takers who may be on callbacks at once. One always may.
  shareOfTakers: 0.5
  # C1. How long a call taker's phone rings for a callback before it is offered again.
  ringTakerFor: 15s
  # C9. A callback that is recovered after a restart, and is older than this, is held for a person.
  lateAfter: 10min
  # C6. How often a number that is busy or does not answer is tried. With evidence of an emergency there is no limit.
  attempts: 1
  # C6. The wait between tries.
  retryEvery: 30s
  unattended:
    # C8. Whether a caller whose history is known and clear may be rung back with no call taker, and prompted.
    enabled: false
    # C8. How long no call taker must have been free.
    after: 30s
    # How many may be up at once. Each takes an outgoing trunk.
    atOnce: 2

# How long each of these may wait for a person before the supervisor is alerted.
alerts:
  # C2. A held callback.
  heldCallback: 60s
  # T2. A silent line whose TTY query is left to the call taker.
  withheldQuery: 15s
  # I8. An incident on which no dispatcher has acted.
  unattendedIncident: 2min
  # A4. A transfer that failed, and has not been relayed by other means.
  owedRelay: 60s
  # O6. A caller on hold or parked: when the call taker is reminded, and when the supervisor is alerted.
  holdReminder: 60s
  longHold: 2min

tty:
  # T1. Sent in Baudot to a silent open line.
  query: 911 WHERE IS YOUR EMERGENCY Q GA
  # T1. How often it is sent again while there is no contact.
  repeats: 1
  # T1. The wait between the end of one query and the next.
  repeatAfter: 10s
  # T3. Phrases that a call taker can send with one press. Q marks a question, GA ends a turn, and HD means hold.
  phrases:
    - WHAT IS THE ADDRESS Q GA
    - DO YOU NEED POLICE FIRE OR AMBULANCE Q GA
    - IS ANYONE HURT Q GA
    - HELP IS ON THE WAY PLS STAY ON THE LINE GA
    - PLS HD
  # T4. What the caller's keys mean on the screen, such as {1: "Yes", 2: "No"}. The # key always means "I need police now".
  keys: {}

texts:
  # X1. How many text conversations one position may have.
  atOnce: 3
  # X3. A texter who has not replied for this long is taken as interrupted.
  silentAfter: 2min
  # X1. The supervisor is alerted when a conversation has waited this long to be taken,
  alertWaiting: 20s
  # and when a texter's words have had no reply for this long.
  alertUnanswered: 2min
  # X2. Sent to a silent line that has real-time text, in the place of tty.query.
  query: This is 9-1-1. Where is your emergency?
  # X1. Lines that a call taker can send with one press.
  lines:
    - This is 9-1-1. Where is your emergency?
    - Do you need police, fire or an ambulance?
    - Is it safe for you to talk on the phone?
    - Is anyone hurt?
    - Put your phone on silent, and turn off vibration.
    - Help is on the way. Text again if anything changes.
  # Pictures are deleted for good at this age, such as 90d or 2y. A legal hold does not keep them. No value: all are kept.
  keepPicturesFor:
  textBack:
    # X4. Whether a mobile gets one text when its callback is busy, unanswered or reaches voicemail.
    enabled: false
    # X4. sip sends a SIP MESSAGE on the trunk. gateway posts to textGateway.url, in the server's config.
    by: sip
    # X4. Someone else may read it, so it should tell nothing of the call.
    text: This is 9-1-1. Do you need help? Reply to this text, or call 9-1-1.
    # X4. A reply within this time joins the incident. A later one is a conversation of its own.
    replyWithin: 2h

history:
  # H1. The incident types that count as domestic history.
  typeCodes: [DOM, VOP]
  # H1. How far back they count, in years (5y), months (18mo) or days (90d).
  lookBack: 5y
  # H1. An incident this close to a caller's own position counts too.
  nearbyMeters: 50
  # R1. A ground for risk on one call counts for that phone's other calls for this long, up to 168h.
  riskLasts: 24h
  # Older records are taken out of history, and imported ones are deleted for good. No value: all are kept.
  keepFor:
  # H6. The code that the cards give a domestic call.
  domesticCode: DOM
  # H6. And one about a violated order.
  violationCode: VOP

hazards:
  # G4. Earlier incidents of these types show on the pop, for history.lookBack. An import's are named in its mapping.
  typeCodes: [ASSAULT, ROBBERY, SHOTS, WEAPON]

scenes:
  # G5. Emergency calls from this many phones suggest a scene,
  calls: 3
  # if they are this close to each other. A position with a wider radius than this does not count. With 0, none does.
  meters: 300
  # And if they come within this time.
  within: 5min
  # A suggestion that nobody confirms goes this long after its last call.
  suggestFor: 10min
  # A confirmed scene takes no more calls once it has had none for this long, even if its incident was left open.
  lapseAfter: 1h

pretrial:
  # H9. The pretrial service must have the incident report this soon after an arrest.
  within: 2h
  # H9. A report that is still owed this long after the arrest alerts the supervisor.
  alertAfter: 30min

reports:
  # A1. Up to four targets, each a share of all emergency calls offered. Misses are explained against the first.
  # One with busyHour counts only each day's busiest hour.
  targets:
    - {goal: 0.9, within: 10s}
    - {goal: 0.95, within: 20s, busyHour: true}
  # A1. nena puts 90% in 15s in the place of the first target.
  preset:
  # An answered call that lasts less than this is very short.
  shortCallUnder: 10s
  # A call from the same phone this soon after one has ended is a redial.
  redialWithin: 2min
  # How the emergency queue rings, for the what-if. This changes nothing on the switch: keep it the same as
  # queues.conf. The strategy is ringall, or rrmemory for any that rings one phone at a time.
  ringing: {strategy: ringall, timeout: 8s, retry: 1s}

# What the screen asks of the call taker.
prompts:
  # O4. The caller ended the call with nothing recorded.
  finishedOrCutOff: Finished, or cut off?
  # S5. A VoIP call.
  confirmAddress: This is where the phone was registered. Confirm where the caller is.
  # I6. An urgent incident whose address nobody has verified.
  carrierTrace: No address is verified. Consider asking the carrier for a trace.
  # C3. A callback that went ahead with no ALI answer.
  unknownCaller: Nothing is known of this caller but the number.
  # C3. A callback to a caller at risk is ringing or connected.
  takeCare: This caller may be at risk. Whoever answers may be the suspect. Ask yes-or-no questions.
  # C7. Every callback.
  leaveNoMessage: If a machine answers, hang up. Leave no message.
  # T2. A silent line that Ringback will not, or could not, query by itself.
  sendTtyQuery: Send the TTY query, or say why not. Its tones can be heard at the caller's end.
  # T5. An open line.
  keepLineOpen: Keep the line open until officers are on scene.
  officersOnScene: Officers are on scene. The line may be released.
  explainRelease: The line was released before officers were on scene. Give the reason.
  # O6. A hold has lasted for alerts.holdReminder.
  stillOnHold: This caller is still on hold. Go back to them.
  # T3. The audio tap is missing. The call itself is not affected.
  notListening: Ringback cannot hear this line just now, so TTY text will not show. Listen for tones yourself.
  # A4. A third party is being rung, has joined for a transfer, or could not be reached.
  stayForThirdParty: Stay with the caller until the other side has answered.
  mayHandOver: The other centre is on the line. Hang up once they have the caller.
  relayOwed: The other centre has not had this call. Relay it by other means, and confirm that here.
