# Undoes add-8.
PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
PREFIX dc: <http://purl.org/dc/elements/1.1/>
PREFIX rev: <http://purl.org/stuff/rev#>
DELETE DATA {
  %fresh@mix% a rev:Review ; bsbm:reviewFor %product@mix% ; rev:reviewer %reviewer@mix% ;
      dc:title "Review %number@mix%" ; rev:text "It does what the box says, %word@mix% and all."@en ;
      bsbm:rating1 7 ; bsbm:reviewDate %today@mix% ; dc:publisher %reviewer@mix% .
}
