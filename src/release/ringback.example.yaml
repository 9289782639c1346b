# Copy to /etc/ringback/ringback.yaml. `ringback defaults config` explains every key.

data: /var/lib/ringback

asterisk:
  address: 127.0.0.1:5038
  user: ringback
  # The secret in Asterisk's site/manager.conf. The server does not start without it.
  secret:

recording:
  folder: /var/spool/asterisk/monitor/ringback

api:
  listen: 127.0.0.1:8911

# The ALI provider's links; see docs/phone-engineers/ali.md.
#ali:
#  links: [192.0.2.10:4000, 192.0.2.11:4000]
#  layout: 30w

# NG9-1-1 trunks; see docs/phone-engineers/ng911.md.
#frontDoor:
#  listen: 192.0.2.5:5062
#  peers: [198.51.100.0/28]
#  text:    # see docs/phone-engineers/text.md
#    msrpPort: 2855

# The centre's CAD; see docs/phone-engineers/cad.md.
#cad:
#  spill:
#    links: [192.0.2.20:5000]

# MariaDB in place of the embedded database; see docs/phone-engineers/backup.md to move to it later.
#database:
#  url: jdbc:mariadb://127.0.0.1:3306/ringback
#  user: ringback
#  password: REPLACE
