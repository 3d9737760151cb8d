format: 1
classes:
  Reel: {members: {metres: {type: Double, multiplicity: 0..1}}}
rules:
  reel-length: {from: Reel.metres, kind: range, members: [metres], minimum: 0}
