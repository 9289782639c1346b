# Twenty rows of 40 columns with no row ends, labelled CBN. The columns are inferred: check them with the provider.
rowWidth: 40
labels:
  - {row: 1, from: 15, to: 17, pattern: "CBN"}
  - {row: 3, from: 32, to: 34, pattern: "ESN"}
  - {row: 11, from: 0, to: 1, pattern: "X="}
fields:
  topNumber: {row: 1, from: 0, to: 11}
  secondNumber: {row: 1, from: 19, to: 30}
  carrier: {row: 1, from: 35, to: 39}
  classOfService: {row: 2, from: 36, to: 39}
  name: {row: 3, from: 0, to: 31}
  esn: {row: 3, from: 35, to: 39}
  houseNumber: {row: 4, from: 0, to: 15}
  street:
    - {row: 4, from: 16, to: 39}
    - {row: 5, from: 0, to: 39}
  community: {row: 7, from: 0, to: 37}
  state: {row: 7, from: 38, to: 39}
  comment: {row: 8, from: 9, to: 39}
  location: {row: 9, from: 0, to: 39}
  longitude: {row: 11, from: 2, to: 15}
  confidence: {row: 11, from: 16, to: 39, pattern: '(\d+)% sure'}
  towerMark: {row: 11, from: 16, to: 39, pattern: tower}
  latitude: {row: 12, from: 2, to: 15}
  uncertainty: {row: 12, from: 16, to: 39, pattern: 'within ([\d.]+) meters'}
  police: {row: 15, from: 0, to: 39, pattern: "LAW:(.*)"}
  fire: {row: 16, from: 0, to: 39, pattern: "FIR:(.*)"}
  ems: {row: 17, from: 0, to: 39, pattern: "EMS:(.*)"}
wireless: {callback: secondNumber, pani: topNumber}
voip: {callback: secondNumber, pani: topNumber}
