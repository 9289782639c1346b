# The cards that guide a call, and the supervisor's checklist. They are part of the policy: copy into the centre's
# policy file only the keys that change. docs/administrators/cards.md explains each key and each meaning.
cards:
  # A6. The centre's non-emergency number, shown beside every call taker's card.
  nonEmergencyNumber:
  # A6. Shown there too.
  reminders:
    - Keep your voice level and kind. Check again, now and then, that it is still safe to talk.
    - A click, breathing or a second voice may be the suspect listening.
    - Offer an interpreter or TTY as soon as either may help.
    - Stay on until responders arrive if a crime is under way, the parties to a dispute are together, or it is medical.

  # A centre may add cards. Ringback opens these by name: general, safetyUnknown, unsafe, interrupted, silent,
  # suspectOnLine, strangulation, medical and dispatcher.
  deck:
    general:
      title: Any call
      sections:
        - title: Ask everyone
          notes: [Always ask for a name and a number. Do not suggest withholding them.]
          questions: [address, number, name, happening, suspect, weapon, hazards, hurt, inProgress]
        - title: Is it domestic?
          notes:
            - "Family or household means: married or once married, parent and child, blood relatives, living together
              now or before, a child in common or expected, or a serious romantic or sexual relationship."
            - Stalking, threats, damage, a break-in or a child not returned all count. People who only know each other do not.
          questions: [domestic, strangulationSigns, prominent]
    safetyUnknown:
      title: "Card 1: safety unknown"
      sections:
        - title: Who is calling?
          notes: ["Until you learn otherwise, suppose that someone is listening to the caller."]
          questions: [struggling, childCaller]
        - title: A victim or witness who can talk
          questions: [address, number, name, happening, when, hurt, domestic, strangulationSigns, safeToTalk]
    hardToSpeak:
      title: "Card 1: the caller has trouble speaking"
      sections:
        - title: Keep to yes or no
          questions: [needsPolice, threatenedNow, strangulationSigns, safeToTalk]
        - title: Find them
          notes:
            - If they cannot say, read out the address and the number on your screen for a yes or no. Then ask once more.
            - Tell them that help is coming, and that any clue to where they are will speed it.
          questions: [address, number, locationClue]
    child:
      title: "Card 1: a child is calling"
      sections:
        - title: Use words that suit their age
          questions: [needsPolice, address, number, name, age, scared, happening, hurt, domestic]
        - title: Before going on
          questions: [childAfraidToTalk, childWilling]
    unsafe:
      title: "Card 2: it is not safe to speak"
      sections:
        - title: Keep the line
          notes:
            - Say that officers have been told, and when to expect them if you know.
            - If they cannot hold the phone, have them put it down without hanging up, and get somewhere safer.
          questions: [staySilent, talkToOther, suspectListening, backgroundDanger, background, saysFine]
    interrupted:
      title: "Card 2: the call was cut off"
      sections:
        - title: Before ringing back
          notes: ["Suppose that the caller cannot talk openly. Read the history, and weigh what a ring could set off."]
          questions: [beforeCutOff, backgroundDanger, background]
        - title: On the callback
          notes:
            - "No answer, or a machine: leave nothing, and pass on all that you heard before the cut."
            - "The caller: ask only what a yes or no can answer."
            - "Another adult: ask for the other person who is there, and do not say why you are ringing."
          questions: [needsPolice, suspectListening, saysFine]
    silent:
      title: "Card 2: a hang-up or an open line"
      sections:
        - title: Listen, and look back
          notes:
            - Read the history of this number and address, and weigh what a ring could set off.
            - Calm talk, or a phone bumping in a pocket, is worth recording too.
          questions: [backgroundDanger, background]
        - title: On the callback
          notes: ["Go carefully, and ask only what a yes or no can answer. Leave nothing on a machine."]
          questions: [address, number, needsPolice, suspectListening, saysFine]
        - title: If an adult says that a child was playing with the phone
          notes: [Ask to have the child put on.]
          questions: [childPlaying, childSays, childNeedsHelp]
    suspectOnLine:
      title: "Card 2: the suspect may be on the line"
      sections:
        - title: Keep them talking
          notes:
            - "Give away nothing: not what anyone has said, not why police were called, not what you know."
            - Be courteous. Do not argue, and do not seem to favour either side.
            - Each minute that they talk brings officers closer, and may let the victim get away.
          questions: [speakingWith, suspectWords]
    fineNow:
      title: "Card 2: the caller says that all is well now"
      sections:
        - title: They may have been made to say so
          notes:
            - "If they cannot answer safely, tell them that pressing # will bring police."
            - Keep them on for as long as that is safe.
          questions: [yesNoSafe, needsPolice, address, number]
    safe:
      title: "Card 3: the caller can speak freely"
      sections:
        - title: How dangerous is it?
          notes:
            - Say that officers have been told, and when to expect them if you know.
            - Write who did what to whom, in the caller's words. "Pushed her down the stairs" helps; "physical" does not.
          questions: [happening, domestic, weapon, assault, assaultFeared, escalating, threats, threatsLikely, hurt,
                      ambulance, strangulationSigns, pastViolence, fear, doubt]
        - title: Weapons, and the officers' safety
          questions: [weaponsKept, weaponPast, againstPolice, reaction, hazards]
        - title: People and place
          questions: [entry, suspect, suspectDescription, whereParties, children, otherAdults, witnesses, prominent]
        - title: Background
          questions: [order, orderViolated, separation, upheaval, probation, substances]
        - title: Lower priority, if nothing above is urgent
          questions: [suspectGone, orderOnly, wordsOnly, overheardOnly]
        - title: Look after the caller
          notes:
            - If harm is close and they cannot take the phone along, have them put it down without hanging up.
            - Take their fear seriously and say so. Explain why you ask, and repeat whatever they miss.
            - Warn them before a hold, and say sorry for any break.
            - Give medical instructions, and local services if they ask. Tell them when officers are outside.
          questions: [saferPlace, safeToTalk]
    strangulation:
      title: Signs of strangulation
      sections:
        - title: Ask, if there is time
          notes:
            - Callers know the word "choked" better than "strangled".
            - Swelling can close the airway later, and bleeding or lack of oxygen may not show. Get them medical help.
            - Someone who strangles is far more likely to kill. The caller may be slow to understand you, so reassure them.
          questions: [hurt, choked, chokedBy, chokerPresent, ambulance]
    medical:
      title: Medical instructions
      sections:
        - title: Ringback supplies none
          notes:
            - Follow the centre's own medical protocol.
            - If no instructions are needed, offer to stay on until responders arrive.
    dispatcher:
      title: Dispatching
      sections:
        - title: Tell the officers
          notes: ["Ask the call taker whether the caller can talk openly, and for anything that is missing here."]
          questions: [safeToTalk, happening, assault, weapon, weaponsKept, threats, strangulationSigns, choked, hurt,
                      ambulance, address, entry, suspect, suspectDescription, reaction, againstPolice, hazards, children,
                      otherAdults, substances, order, pastViolence, separation, upheaval, relayed]
        - title: If harm is growing or close
          notes: [Say whether the call taker still has the line.]
          questions: [escalating, whereParties]
        - title: If the call was cut off, or was a hang-up
          notes:
            - Pass on who ended it, how the callback went, whether the caller could talk, and any earlier calls there.
          questions: [beforeCutOff, background]
        - title: Records
          questions: [recordsCheck, probationCheck]
        - title: While they are there
          notes: [Recode on an officer's word. That nobody was assaulted does not make it any less domestic.]
          questions: [sceneUpdate, officersChecked]

  # A question with ifYes or ifNo is answered yes, no or unknown, with details. Any other takes text.
  questions:
    address: {ask: "Where do you need us? Is there an apartment number?", label: Address given, gives: address}
    number: {ask: "What number can I reach this phone on?", label: Number given, gives: number}
    name: {ask: "What is your name?", label: Caller, gives: party}
    happening: {ask: "Tell me exactly what is going on.", label: What is happening}
    when: {ask: "How long ago was that?", label: When}
    suspect: {ask: "Who is doing this? What is their name?", label: Suspect, gives: party}
    suspectDescription: {ask: "What do they look like? If they left, how, and which way?", label: Description}
    hazards: {ask: "Is there anything else there that could hurt someone?", label: Other hazards, ifYes: []}
    inProgress: {ask: "Is it still going on?", label: In progress, ifYes: [emergency]}
    hurt: {ask: "Is anybody injured? Who, and how?", label: Injuries, ifYes: [urgent]}
    ambulance: {ask: "Does anybody need an ambulance?", label: Ambulance needed, ifYes: [ambulance]}
    domestic: {ask: "Are they family, partners or of one household, now or in the past? How?",
               label: Domestic relationship, ifYes: [domestic]}
    prominent: {ask: "(For you) Is a public safety officer, 9-1-1 employee, official or well-known person involved?",
                label: "Officer, staff member or public figure involved", ifYes: [prominent]}

    struggling: {ask: "(For you) Is the caller finding it hard to speak?", label: Trouble speaking, ifYes: [],
                 yesOpens: hardToSpeak}
    childCaller: {ask: "(For you) Is the caller a child?", label: Child caller, ifYes: [], yesOpens: child}
    safeToTalk: {ask: "Can you keep talking to me without danger?", label: Safe to talk, ifNo: [unsafeToSpeak],
                 yesOpens: safe, noOpens: unsafe}
    needsPolice: {ask: "Do you want the police to come now?", label: Wants police, ifYes: [emergency]}
    threatenedNow: {ask: "Is somebody harming you, or saying that they will?", label: Being hurt or threatened,
                    ifYes: [urgent]}
    locationClue: {ask: "Is there anything that you can tell me about where you are?", label: Clue to the location,
                   gives: clue}
    age: {ask: "What age are you?", label: Caller's age}
    scared: {ask: "Do you feel frightened?", label: Child is frightened, ifYes: []}
    childAfraidToTalk: {ask: "Does talking to me feel scary right now?", label: Child is afraid to talk,
                        ifYes: [unsafeToSpeak], yesOpens: unsafe}
    childWilling: {ask: "May I ask you a few more things?", label: Child can go on, ifNo: [unsafeToSpeak],
                   yesOpens: safe, noOpens: unsafe}

    staySilent: {ask: "Could you keep the phone with you and say nothing?", label: Can stay on in silence, ifYes: []}
    talkToOther: {ask: "Shall I speak to whoever is with you?", label: Wants us to speak to the other person, ifYes: [],
                  yesOpens: suspectOnLine}
    suspectListening: {ask: "(For you) Might the suspect be on the line?", label: Suspect may be on the line,
                       ifYes: [suspectOnLine], yesOpens: suspectOnLine}
    backgroundDanger: {ask: "(For you) Did you hear screams, shouts, threats, or things falling or breaking?",
                       label: Sounds of danger, ifYes: [emergency]}
    background: {ask: "(For you) What else could be heard?", label: Background}
    beforeCutOff: {ask: "(For you) What was said before the line went?", label: Before the cut}
    saysFine: {ask: "(For you) Does the caller now say that all is well?", label: Now says that all is well, ifYes: [],
               yesOpens: fineNow}
    yesNoSafe: {ask: "Is it safe to give me just a yes or a no?", label: Can answer yes or no, ifNo: [unsafeToSpeak],
                noOpens: fineNow}
    childPlaying: {ask: "What is the child called, and what age are they?", label: Child said to have dialled}
    childSays: {ask: "(To the child) How are things there?", label: The child says}
    childNeedsHelp: {ask: "(To the child) Would you like someone to come and help?", label: Child wants help,
                     ifYes: [emergency]}
    speakingWith: {ask: "Who is this, please? What is going on there?", label: Speaking with a possible suspect}
    suspectWords: {ask: "(For you) Their exact words.", label: Possible suspect said}

    weapon: {ask: "Has a weapon been used, shown or threatened? Is one on them now? What kind?", label: Weapon involved,
             ifYes: [urgent]}
    weaponsKept: {ask: "Which weapons are kept there, or carried, and where?", label: Weapons kept}
    weaponPast: {ask: "Have they used or threatened a weapon before? What kind?", label: Weapon used before,
                 ifYes: [urgent]}
    againstPolice: {ask: "Have they ever fought or threatened the police?", label: Has fought or threatened police,
                    ifYes: [urgent]}
    reaction: {ask: "What will they do when they see officers?", label: Likely reaction to officers}
    assault: {ask: "Is someone being attacked, or were they just now? How?", label: Assault now or just now,
              ifYes: [urgent]}
    assaultFeared: {ask: "Do you think that an attack is about to happen?", label: Assault feared, ifYes: [urgent]}
    escalating: {ask: "Is it getting worse?", label: Escalating, ifYes: [urgent]}
    threats: {ask: "Have they threatened to kill, to take the children, to harm a person or a pet, or suicide? In what words?",
              label: Threats, ifYes: [urgent]}
    threatsLikely: {ask: "Do you believe that they will do it?", label: Threats are believed, ifYes: [urgent]}
    pastViolence: {ask: "Have they been violent or made threats before?", label: History of violence, ifYes: [urgent]}
    fear: {ask: "(For you) What shows how afraid the caller and others are?", label: Fear}
    doubt: {ask: "(For you) Are you unsure how serious this is?", label: Call taker in doubt, ifYes: [urgent]}
    entry: {ask: "Which door should officers use, and can they get in?", label: Way in}
    whereParties: {ask: "Where is each of you now, and what are they doing?", label: Where the parties are}
    children: {ask: "Are children there? What ages, where, and are they hurt or drawn in?", label: Children present,
               ifYes: []}
    otherAdults: {ask: "Are other adults there? Who, where, and doing what?", label: Other adults present, ifYes: []}
    witnesses: {ask: "Who else saw or heard it, and how can we reach them?", label: Witnesses}
    order: {ask: "Is there a protection, restraining or no-contact order?", label: Court order, ifYes: []}
    orderViolated: {ask: "Are they breaking that order?", label: Order violated, ifYes: [orderViolated]}
    separation: {ask: "Have you split up or divorced lately?", label: Recent separation, ifYes: []}
    upheaval: {ask: "Has something big just happened to them, such as losing work?", label: Recent upheaval, ifYes: []}
    probation: {ask: "Are they on probation or parole?", label: Said to be on probation or parole, ifYes: []}
    substances: {ask: "Has anyone had drink or drugs today? What, how much, when, and how does it change them?",
                 label: Alcohol or drugs, ifYes: []}
    saferPlace: {ask: "Is there somewhere safer that you can get to, with the phone? Where?",
                 label: Can move somewhere safer, ifYes: []}
    suspectGone: {ask: "(For you) Has the suspect left, and is a return unlikely?",
                  label: Suspect gone and unlikely to return, ifYes: [lower]}
    orderOnly: {ask: "(For you) Is it a broken order, with nobody threatened?", label: Order violated with no threat,
                ifYes: [lower, orderViolated]}
    wordsOnly: {ask: "(For you) Is it only words, with no threat and no known violence before?",
                label: Argument with no threat or history, ifYes: [lower]}
    overheardOnly: {ask: "(For you) Has a third party heard a quarrel, and no more than that?",
                    label: Quarrel overheard and nothing else known, ifYes: [lower]}

    strangulationSigns: {ask: "(For you) Is the caller hoarse, breathless, coughing or panicky, or does it hurt them to speak, breathe or swallow?",
                         label: Signs of strangulation, ifYes: [strangulation, urgent]}
    choked: {ask: "Did anybody choke you, or press on your neck?", label: Choked, ifYes: [strangulation, urgent]}
    chokedBy: {ask: "Who was it?", label: Choked by}
    chokerPresent: {ask: "Are they still with you?", label: That person is still there, ifYes: [urgent]}

    relayed: {ask: "Have the officers been given all of this, with the priority and the code?",
              label: Relayed to officers, ifYes: []}
    recordsCheck: {ask: "Which records were searched for orders and earlier calls, and with what result?",
                   label: Records check, gives: recordsCheck}
    probationCheck: {ask: "Whose probation or parole was checked, and with what result?",
                     label: Probation or parole check, gives: recordsCheck}
    sceneUpdate: {ask: "What has changed at the scene, that officers have now been told?", label: Update to officers}
    officersChecked: {ask: "Have the officers on scene answered a status check?", label: Officers answered a status check,
                      ifNo: [urgent]}

  # H10. An item is shown as met once all its questions have answers, or is judged by its proof.
  checklist:
    receiving:
      hardToHear: {text: Helped a caller who could not speak or be understood.}
      askedSafely: {text: Got information without endangering the caller., questions: [safeToTalk]}
      followedUp: {text: Followed up a call that was cut off or incomplete., proof: followUp}
      culture: {text: Allowed for the caller's culture and circumstances.}
      rapport: {text: Built trust and said that help was coming.}
      threat: {text: Found out who was in immediate danger., questions: [weapon, assault, threats]}
      injuries: {text: Asked about injuries and medical need., questions: [hurt]}
      children: {text: Found out whether children were safe., questions: [children]}
      priority: {text: Gave the urgent priority unless the answers allowed a lower one., proof: priority}
      code: {text: Chose the right type code., proof: code}
      place: {text: Confirmed the address and the place., proof: addressVerified}
      parties: {text: Found out who was involved and where each was., questions: [suspect, whereParties]}
      callersPlace: {text: Passed on where the caller was.}
      aggression: {text: Drew out what harm was being done., questions: [happening, assault]}
      past: {text: Asked about the suspect's past violence., questions: [pastViolence]}
      riskAtScene: {text: Weighed the risk to those at the scene., questions: [escalating, threats]}
      riskToOfficers: {text: Weighed the risk to officers., questions: [weapon, reaction]}
      talkedSafely: {text: Spoke with the caller clearly and safely.}
      safetyAdvice: {text: Advised the caller on staying safe., questions: [saferPlace]}
      medical: {text: Gave medical instructions.}
      engagedSuspect: {text: Kept a suspect on the line calm and talking., proof: suspect}
      relayed: {text: "Passed on what mattered for safety, and accurately."}
      records: {text: "Looked up and passed on orders, probation and parole.", questions: [recordsCheck, probationCheck]}
      updates: {text: Kept officers up to date and met their requests.}
      disposition: {text: Recorded how the call was resolved., proof: disposition}
      noConfrontation: {text: Did not set the victim against the offender.}
      noRetaliation: {text: Said nothing to the offender that could rebound on the victim.}
      partnership: {text: Left the victim more willing to call again.}
      warningSigns: {text: Noticed signs of violence starting again or growing., questions: [escalating]}
    dispatching:
      threat: {text: Told officers of any immediate threat to anyone.}
      injuries: {text: Told officers of injuries and medical need.}
      children: {text: Told officers whether children were there and safe.}
      priority: {text: Sent it as urgent unless the answers allowed otherwise., proof: priority}
      code: {text: Used the right type code., proof: code}
      place: {text: Gave the right address and place.}
      people: {text: Named and described those involved.}
      fled: {text: "Described a suspect who had left, with the vehicle and the direction."}
      danger: {text: Relayed the harm being done at the scene.}
      past: {text: Relayed the suspect's past violence.}
      riskAtScene: {text: Relayed threats and risks to those at the scene.}
      riskToOfficers: {text: Relayed risks to the officers themselves.}
      status: {text: Checked on the officers., questions: [officersChecked]}
      changes: {text: Passed on changes at the scene., questions: [sceneUpdate]}
      suspectsPlace: {text: Passed on the suspect's movements.}
      callersPlace: {text: Passed on the caller's movements.}
      earlierCalls: {text: Earlier calls about the place and the parties were checked., proof: historyChecked}
      details: {text: Recorded the violence and threats in detail.}
      records: {text: Recorded a records check., questions: [recordsCheck]}
      orders: {text: Recorded any court orders., questions: [order]}
      probation: {text: Recorded probation or parole status., questions: [probationCheck]}
      accuracy: {text: Entries and radio traffic were correct and complete.}
    dataChannel:
      searched: {text: Searched every source that was open to them.}
      prompt: {text: Returned the results without delay.}
      pretrial: {text: The pretrial service had the report and any orders in time., proof: pretrial}
