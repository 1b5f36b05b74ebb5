# A product.
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
PREFIX dc: <http://purl.org/dc/elements/1.1/>
INSERT DATA {
  %fresh@mix% a bsbm:Product, %leafType@mix% ; rdfs:label "%word@mix% %number@mix%" ;
      rdfs:comment "A new model of %word@mix%." ; bsbm:producer %producer@mix% ;
      dc:publisher %producer@mix% ; dc:date "2008-06-19"^^xsd:date ;
      bsbm:productFeature %feature@mix% ; bsbm:productPropertyNumeric1 %number1@mix% ;
      bsbm:productPropertyNumeric2 %number2@mix% ; bsbm:productPropertyNumeric3 %number3@mix% ;
      bsbm:productPropertyTextual1 "%word1@mix%" ; bsbm:productPropertyTextual2 "%word2@mix%" .
}
