# One more value for a product that exists.
PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
INSERT DATA {
  %product@mix% bsbm:productFeature %fresh@mix% .
}
