# The layout labelled LEC, P# and ALT#. Rows end in CR, and the first is blank.
labels:
  - {row: 10, from: 0, to: 1, pattern: "P#"}
  - {row: 10, from: 15, to: 18, pattern: "ALT#"}
fields:
  topNumber: {row: 2, from: 0, to: 11}
  name: {row: 3, from: 0, to: 31}
  houseNumber: {row: 4, from: 0, to: 9}
  houseSuffix: {row: 4, from: 11, to: 13}
  prefixDirection: {row: 4, from: 15, to: 17}
  classOfService: {row: 4, from: 27, to: 30}
  street:
    - {row: 5, from: 0, to: 30}
    - {row: 6, from: 0, to: 8}
  streetType: {row: 6, from: 10, to: 13}
  postDirection: {row: 6, from: 16, to: 18}
  carrier: {row: 6, from: 24, to: 28}
  community: {row: 7, from: 0, to: 27}
  state: {row: 7, from: 29, to: 30}
  location:
    - {row: 8, from: 0, to: 29}
    - {row: 9, from: 0, to: 19}
  esn: {row: 9, from: 26, to: 30}
  secondNumber: {row: 10, from: 19, to: 30}
  longitude: {row: 11, from: 1, to: 11}
  latitude: {row: 11, from: 14, to: 24}
  confidence: {row: 11, from: 28, to: 30}
  uncertainty: {row: 12, from: 3, to: 9}
  police: {row: 13, from: 0, to: 21}
  fire: {row: 14, from: 0, to: 21}
  ems: {row: 15, from: 0, to: 21}
wireless: {callback: topNumber, pani: secondNumber}
voip: {callback: topNumber, pani: secondNumber}
