# Luxembourg and its three neighbours all touch one another, so this map needs four colours.
# Yellow has a price, and the best colouring uses it just once.
variables:
  Belgium: &colours [red, green, blue, yellow]
  France: *colours
  Germany: *colours
  Luxembourg: *colours
  Netherlands: *colours
  Switzerland: *colours
constraints:
  - pairwise_different: [Belgium, France, Germany, Luxembourg]
  - pairwise_different: [Belgium, Germany, Netherlands]
  - pairwise_different: [France, Germany, Switzerland]
prefer:
  - Belgium != yellow
  - France != yellow
  - Germany != yellow
  - Luxembourg != yellow
  - Netherlands != yellow
  - Switzerland != yellow
