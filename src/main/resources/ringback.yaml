# Ringback's server settings, with their defaults. A centre's own file needs only the keys that it changes,
# and Asterisk's secret, which has no default. Paths are relative to that file's folder.
# Any secret or password may be kept elsewhere: write {file: PATH} or {env: NAME} in its place.

# The spool and the embedded database. One server uses it at a time.
data: data

# The centre's policy file; see `ringback defaults policy`. The console's changes are written to it.
# No value: the default policy, with the console's changes kept in the data folder.
policy:

# The key that signs what the centre hands over: a PEM file with a private EC key and its public key.
# No value: Ringback makes one in the data folder, so that it is in backups, and a pair shares it through the database.
signingKey:

asterisk:
  # AMI is not encrypted, so keep it on loopback or a private link.
  address: 127.0.0.1:5038
  user: ringback
  # The secret of that user in manager.conf.
  secret:
  # How often the link is proved alive. After three such times with no reply, it is made again.
  heartbeat: 2s
  # These match asterisk-config/.
  dialplan:
    # A call that arrives in one of these contexts is a 9-1-1 call.
    emergencyContexts: [ringback-emergency]
    # Its members are the centre's positions.
    queue: emergency
    # For a ring group with no queue: each position's phone, such as {1: PJSIP/101, 2: PJSIP/102}.
    phones:
    # Where a call taker's leg goes to dial a callback.
    callbackContext: ringback-callback
  # Further Asterisks to watch, each with a systemname of its own. The name here is for the health page. Each may also
  # have its own user, secret and dialplan; what it leaves out is as above. For example:
  #   - {name: north, address: 192.0.2.12:5038, secret: {env: NORTH_AMI_SECRET}}
  others: []
  # When one Asterisk has been out of sight this long while another is in sight, its calls are taken as cut off,
  # so that their callers can be rung back through the other.
  giveUpAfter: 30s

ali:
  # The ALI database's links, each as host:port. Every request goes out on all of them.
  links: []
  # How the provider lays out its screen: 30w, lec, ny32, flat451, cbn40, or the path of a layout file.
  layout: 30w
  # An answer later than this is not used.
  timeout: 20s
  # A link that has been quiet this long is sent a heartbeat.
  heartbeat: 60s
  # Requests use the position digits from 01 to this in turn, to tell the answers apart.
  positions: 99
  # The trunk digits of each request.
  trunk: 1
  # For a provider that takes 14-byte requests: the area code of each NPD digit, from 0 up.
  areaCodes: []

# The SIP listener for NG9-1-1 calls, which Asterisk cannot take as they come.
frontDoor:
  # One of this server's IP addresses and a port, for UDP and TCP. No value: there is no front door.
  listen:
  # Asterisk's SIP address, on UDP and TCP. Nothing is forwarded anywhere else.
  asterisk: 127.0.0.1:5060
  # The addresses, or ranges such as 192.0.2.0/28, that calls are taken from.
  peers: []
  tls:
    # No value: no TLS.
    listen:
    # A PKCS #12 file with the centre's key and certificate, and its password.
    keyStore:
    password:
    # A PKCS #12 file, with the same password. If given, each peer must show a certificate that it vouches for.
    trustStore:
  # The servers that locations, additional data and other centres' transfers may be fetched from, such as
  # https://lis.example.com:8443. This and fetchTimeout hold with no front door too.
  fetchFrom: []
  # How long one fetch may take. No call waits for it.
  fetchTimeout: 10s
  # Text to 9-1-1 and real-time text, on the address of `listen`. Open these ports to the peers.
  text:
    # false: text alone is refused with 503, and a voice call goes on without its text.
    enabled: true
    # MSRP over TCP, and over TLS where `tls` is set. 0 takes any free port.
    msrpPort: 0
    msrpTlsPort: 0
    # Real-time text takes an even UDP port a call from this range.
    firstRtpPort: 6000
    lastRtpPort: 9999
    # Addresses or ranges, beside the peers, that may open MSRP connections and exchange real-time text.
    mediaPeers: []
    # The peer that takes text-backs by SIP MESSAGE over UDP, and the number that they leave from.
    trunk:
    number:

audio:
  # Where Asterisk's audio taps connect. Port 0 takes any free one.
  listen: 127.0.0.1:0
  # The address that Asterisk should use for it, where that differs.
  reachAt:

recording:
  # Where this server sees what Asterisk records: monitor/ringback under Asterisk's spool folder.
  # No value: Asterisk still records, but Ringback neither plays nor deletes anything.
  folder:
  # A recording is deleted this long after its call, unless it is on legal hold. Take it from your records schedule.
  keep: 1y
  # With less room than this on that disk, /health says so. An hour of talk takes 58 MB.
  leastFreeMegabytes: 2000

# The hand-off to the centre's CAD. Use either way, or both; see docs/phone-engineers/cad.md.
cad:
  # The legacy ALI spill: the caller's screen, for the position that has the call.
  spill:
    # Where the CAD, or its serial device server, listens, each as host:port. Every message goes out on all of them.
    links: []
    # How many digits name a position.
    positionDigits: 2
    # The CAD's number for each position whose name does not end in it, such as {supervisor: 9}.
    positions: {}
    # Whether a check byte follows each message.
    checkByte: true
    # Whether an erase follows when a position is done with its call.
    erase: true
    # How long the CAD has to answer ACK or NAK. No value: it answers neither.
    receiptWithin: 1s
    # A link that has been quiet this long is sent a heartbeat. No value: none is sent.
    heartbeat: 60s
  # Incidents and their supplements, as EIDO JSON.
  webhook:
    # Where they are posted. Beyond loopback or a private link, use https. No value: none is sent.
    url:
    # Signs each message: whsec_ and then the output of `openssl rand -base64 32`.
    secret:
    # The centre's domain name, which ends each NENA identifier.
    agency:
    # How long one try may take.
    timeout: 5s
    # false: a 2xx answer is a receipt only if its body is empty or names the message's id. true: every 2xx is.
    anySuccess: false
    # APCO's common incident type for each of the centre's type codes. 911H becomes 911OPN for an open line.
    commonTypes: {"952": 911H, 952PP: 911H, DOM: DVA, VOP: ORDERV, MED: SICK}
    # And for any other code.
    otherwiseType: TROUBLE

# What goes with a call that is transferred to another centre; see docs/phone-engineers/ng911.md.
transfer:
  # Where other centres reach api.listen, such as https://psap.example.org:8911, to fetch a call's place and incident.
  # No value: they are sent only the caller's number.
  url:

# X4. An SMS gateway that takes text-backs by HTTP, and posts replies to /api/v1/text-gateway.
textGateway:
  # Where texts are posted. Beyond loopback or a private link, use https. No value: there is no gateway.
  url:
  # Signs the requests both ways: whsec_ and then the output of `openssl rand -base64 32`.
  secret:
  # How long the gateway has to answer.
  timeout: 10s

# H9. The email to the pretrial service after an arrest; see docs/administrators/cards.md.
pretrialMail:
  # The centre's mail server, as host:port. No value: a person sends each report, and says so.
  server:
  # startTls, tls or none. Neither of the first two ever falls back to the clear.
  security: startTls
  # A PEM file of the certificates to trust. No value: Java's own.
  trust:
  user:
  password:
  from:
  to: []

# The monthly report by email; see docs/administrators/monthly-report.md.
monthlyReport:
  # It goes on this day of the next month, at this hour on the centre's clock.
  day: 2
  hour: 6
  # These are as under pretrialMail. With no server, none is sent.
  mail:
    server:
    security: startTls
    trust:
    user:
    password:
    from:
    to: []

database:
  # No value: SQLite, embedded, in the data folder. For MariaDB: jdbc:mariadb://HOST:3306/DATABASE
  url:
  user:
  password:

# Two servers on one MariaDB Galera cluster, one active and one standing by; see docs/phone-engineers/pair.md.
pair:
  # This server's name, which differs from the other's. No value: it runs alone.
  name:
  # How long the active server may be silent before the standby takes over. Give both the same.
  lease: 3s

# Signing in through the county's directory, by OpenID Connect; see docs/administrators/sign-in.md.
singleSignOn:
  # The provider, such as https://login.example.org/realms/county. No value: local accounts only.
  issuer:
  # Ringback's client at the provider, which must be a confidential one.
  clientId:
  secret:
  # Where browsers reach the console. Give the provider this, followed by /sso/return, as the redirect URI.
  url:
  # A PEM file of the certificates to trust. No value: Java's own.
  trust:
  # The button reads "Sign in with" this.
  name: the county's directory
  # Whom to ask, for someone who is refused.
  ask: your supervisor
  # With offline_access, the provider's own session limits do not end a shift.
  scopes: [openid, profile, offline_access]
  # The ID token's claims. A path such as realm_access.roles will do.
  nameClaim: preferred_username
  groupsClaim: groups
  # The roles of each group, such as {Call takers: [callTaker], Shift leads: [supervisor]}.
  roles: {}
  # How often the provider is asked about each session. A leaver is out within this.
  checkEvery: 5min
  # Desks are shared. false lets whoever is still signed in at the provider straight in.
  askEachTime: true

api:
  # The API and the console.
  listen: 127.0.0.1:8911
  # A PEM file with the private key and the certificate chain. No value: plain HTTP, for loopback or behind a proxy.
  tls:
  # Tokens for programs, beside those made in the console. The name stands in the record beside all that one does.
  # It has every role unless it lists some: callTaker, dispatcher, supervisor, administrator, analyst.
  #   - {name: CAD, secret: 20 OR MORE RANDOM CHARACTERS, roles: [dispatcher]}
  #   - {name: Desk 1, secret: 20 OR MORE RANDOM CHARACTERS, position: 1}
  tokens: []
  # The most that each person or token may send. The screen pops do not count. No value: no limit.
  requestsPerSecond: 200
  # Neither of these ends a session under a live call.
  sessions:
    # Longer than a shift. It does not apply to a user who is only an analyst, as on a wallboard.
    longest: 16h
    # Since the console was last open.
    idle: 30min
  # What the console's map is drawn on. With neither, it shows the fix on a grid, with a scale.
  map:
    # The centre's own roads, buildings and boundaries, in longitude and latitude.
    geoJson:
    # The centre's own tile server, such as https://maps.example.org/{z}/{x}/{y}.png
    tiles:
    # Shown in the map's corner, where the data's licence asks for it.
    credit:
