# Ringback's server settings, with their defaults. A centre's own file needs only the keys that it changes,
# and the two secrets, which have no default. Paths are relative to that file's folder.

# The spool and the embedded database. One server uses it at a time.
data: data

# The centre's policy file; see `ringback defaults policy`. No value: the default policy.
policy:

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
    # Where a call taker's leg goes to dial a callback.
    callbackContext: ringback-callback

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
  # The servers that locations and additional data may be fetched from, such as https://lis.example.com:8443.
  fetchFrom: []
  # How long one fetch may take. No call waits for it.
  fetchTimeout: 10s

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

database:
  # No value: H2, embedded, in the data folder. For MariaDB: jdbc:mariadb://HOST:3306/DATABASE
  url:
  user:
  password:

api:
  # The API and the screen-pop page. Plain HTTP: beyond loopback, put a TLS proxy in front.
  listen: 127.0.0.1:8911
  # Who may use them. The name stands in the record beside all that is done with the token.
  #   - {name: Position 1, secret: 20 OR MORE RANDOM CHARACTERS}
  tokens: []
