# Qwest and CenturyLink 30W. Rows end in CR. A short wireline form stops after row 7.
labels:
  - {row: 3, from: 17, to: 18, pattern: "P#"}
fields:
  topNumber: {row: 1, from: 0, to: 13}
  classOfService: {row: 1, from: 15, to: 18}
  name: {row: 2, from: 0, to: 27}
  houseNumber: {row: 3, from: 0, to: 9}
  houseSuffix: {row: 3, from: 11, to: 14}
  secondNumber: {row: 3, from: 19, to: 30}
  prefixDirection: {row: 4, from: 0, to: 1}
  street:
    - {row: 4, from: 3, to: 24}
    - {row: 5, from: 0, to: 19}
  # The same columns hold either a wireless caller's number or a location.
  thirdNumber: {row: 6, from: 0, to: 20, pattern: "CALLBK=(.*)"}
  location: {row: 6, from: 0, to: 19, pattern: "^(?!CALLBK=)(.*)"}
  esn: {row: 6, from: 26, to: 30}
  state: {row: 7, from: 0, to: 1}
  community: {row: 7, from: 3, to: 30}
  # In the short form row 8 holds agencies, so these two count only beside TEL=.
  comment: {row: 8, from: 0, to: 21, pattern: "(.{15}).{3}TEL="}
  carrier: {row: 8, from: 18, to: 26, pattern: "TEL=(.*)"}
  latitude: {row: 9, from: 0, to: 10}
  longitude: {row: 9, from: 12, to: 22}
  uncertainty: {row: 9, from: 23, to: 30}
  psap: {row: 10, from: 0, to: 39, pattern: "PSAP=(.*)"}
  # An agency is the first of its pieces that holds anything. The second is for the short form.
  police:
    - {row: 11, from: 0, to: 39}
    - {row: 8, from: 0, to: 31, pattern: "^(?!.*TEL=)(.*)"}
  fire:
    - {row: 12, from: 0, to: 39}
    - {row: 8, from: 32, to: 63}
  ems:
    - {row: 13, from: 0, to: 39}
    - {row: 8, from: 64, to: 95}
wireless: {callback: thirdNumber, pani: topNumber}
voip: {callback: topNumber, pani: secondNumber}
