# One space, then 451 characters with no row ends. The columns are inferred: check them with the provider.
rowWidth: 452
labels:
  - {row: 1, from: 13, to: 16, pattern: "ESN="}
  - {row: 1, from: 115, to: 119, pattern: "UNIT="}
  - {row: 1, from: 291, to: 292, pattern: "Y="}
fields:
  esn: {row: 1, from: 17, to: 31}
  topNumber: {row: 1, from: 32, to: 45}
  houseNumber: {row: 1, from: 64, to: 79}
  street: {row: 1, from: 80, to: 114}
  location: {row: 1, from: 120, to: 138}
  community: {row: 1, from: 139, to: 166}
  state: {row: 1, from: 167, to: 168}
  secondNumber: {row: 1, from: 170, to: 183}
  classOfService: {row: 1, from: 185, to: 194}
  name: {row: 1, from: 195, to: 226}
  carrier: {row: 1, from: 253, to: 258}
  longitude: {row: 1, from: 261, to: 276}
  confidence: {row: 1, from: 281, to: 290}
  latitude: {row: 1, from: 293, to: 308}
  uncertainty: {row: 1, from: 313, to: 322}
  police: {row: 1, from: 355, to: 386}
  fire: {row: 1, from: 387, to: 418}
  ems: {row: 1, from: 419, to: 450}
wireless: {callback: topNumber, pani: secondNumber}
voip: {callback: topNumber, pani: secondNumber}
