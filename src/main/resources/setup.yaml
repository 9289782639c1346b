# The keys of a file for `ringback setup`, with their defaults. A centre's own file needs only those that it changes.
# Paths are relative to that file's folder.

# What a caller's phone shows for a callback. Neither has a default.
callerId:
  name:
  number:

# This host's IPv4 address and Asterisk's SIP port, for UDP and TCP.
sip:

# Carriers, each known by the address that its calls come from. For example:
#   - {name: carrier, address: 198.51.100.10:5060}
# Each may also have:
#   alsoFrom: further IPv4 addresses or ranges that its calls come from, such as [198.51.100.16/28]
#   brings:   emergency (the default: every call on it is a 9-1-1 call), office, or nothing
#   tcp:      true to dial out on it over TCP
#   srtp:     true to dial out on it with SRTP. Calls that come in are taken with SRTP or without.
trunks: []

# Call takers' phones, numbered from 1 to 99. Position 2 is the SIP user position-2, and other desks dial it as 102.
#   - {number: 1, address: 192.0.2.21:5060}    at a fixed address
#   - {number: 2}                              registers, with a password that setup makes
#   - {number: 3, srtp: true}                  must use SRTP
positions: []

# Beside FreePBX, give this and callbacks.trunk, and leave out sip, trunks, positions, lines and frontDoor.
#   queue:     the number of the 9-1-1 queue, or
#   ringGroup: that of the ring group
#   phones:    each position's, such as {1: PJSIP/101, 2: PJSIP/102}. They all ring if the queue or group cannot.
freepbx:

callbacks:
  # The trunk that callbacks and other outside calls go out on. No value: the first.
  trunk:
  # What it wants before a ten-digit number. "" for nothing.
  prefix: 1

# The numbers dialled for the centre's other lines, exactly as an office trunk sends them. Any other is non-emergency.
lines:
  tenDigitEmergency:
  administrative:
  radioRoom:

# Ringback's front door for NG9-1-1 calls: an IPv4 address and port of this host, and where those calls may come from.
frontDoor:
  listen:
  peers: []
  # The TCP port for text to 9-1-1, and the providers' media addresses where those differ from the peers.
  msrpPort: 2855
  mediaPeers: []

# The ALI provider's links, each as host:port, and its layout.
ali:
  links: []
  layout: 30w

# Where the console and the API listen.
console: 127.0.0.1:8911
# Where Asterisk listens for Ringback.
ami: 127.0.0.1:5038
# It starts every call's id, so give each Asterisk its own.
systemName: psap1

folders:
  asterisk: /etc/asterisk
  asteriskLog: /var/log/asterisk
  asteriskSpool: /var/spool/asterisk
  config: /etc/ringback
  data: /var/lib/ringback

# Who is given the files, when setup is run as root. Ringback's user needs a group of the same name.
users:
  asterisk: asterisk
  ringback: ringback
