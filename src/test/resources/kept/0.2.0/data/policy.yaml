timeZone: America/Denver
rebids: {after: 20s}
