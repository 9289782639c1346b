# Rows of 32 columns, each ending in CR, with MTN, COF and COP. The columns are inferred: check them with the provider.
labels:
  - {row: 8, from: 0, to: 3, pattern: "LAT:"}
  - {row: 10, from: 0, to: 3, pattern: "MTN:"}
fields:
  topNumber: {row: 1, from: 0, to: 11}
  comment: {row: 2, from: 0, to: 31}
  name: {row: 3, from: 0, to: 26}
  classOfService: {row: 3, from: 28, to: 31}
  houseNumber: {row: 4, from: 0, to: 7}
  houseSuffix: {row: 4, from: 8, to: 16}
  street:
    - {row: 4, from: 17, to: 31}
    - {row: 5, from: 0, to: 31}
  community: {row: 6, from: 0, to: 29}
  state: {row: 6, from: 30, to: 31}
  location: {row: 7, from: 0, to: 31}
  latitude: {row: 8, from: 4, to: 16}
  longitude: {row: 8, from: 21, to: 31}
  # COF is the radius in metres, and COP the confidence.
  uncertainty: {row: 9, from: 16, to: 23}
  confidence: {row: 9, from: 28, to: 31}
  # On a fixed line this is the main number, and no routing key.
  secondNumber: {row: 10, from: 4, to: 22}
  carrier: {row: 10, from: 27, to: 31}
  esn: {row: 11, from: 4, to: 12}
  police: {row: 12, from: 0, to: 31}
  fire: {row: 13, from: 0, to: 31}
  ems: {row: 14, from: 0, to: 31}
wireless: {callback: topNumber, pani: secondNumber}
voip: {callback: topNumber, pani: secondNumber}
