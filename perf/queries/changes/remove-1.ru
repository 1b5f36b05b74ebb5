# Undoes add-1.
PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
DELETE DATA {
  %product@mix% bsbm:productFeature %fresh@mix% .
}
