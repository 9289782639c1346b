# Copy this, put in your own addresses, and run `ringback setup FILE`. `ringback defaults setup` explains every key.

# What a caller's phone shows for a callback.
callerId:
  name: Pine Hollow 911
  number: 719-555-0199

# This host's address, and Asterisk's SIP port.
sip: 192.0.2.5:5060

# Every call from these is a 9-1-1 call. Callbacks go out on the first.
trunks:
  - name: carrier
    address: 198.51.100.10:5060

# A position with no address registers, with a password that setup makes.
positions:
  - number: 1
    address: 192.0.2.21:5060
  - number: 2
  - number: 3
    srtp: true

#ali:
#  links: [192.0.2.10:4000, 192.0.2.11:4000]
#  layout: 30w
