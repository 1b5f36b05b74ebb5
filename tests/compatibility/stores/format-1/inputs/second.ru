PREFIX : <http://example.org/>
DELETE WHERE { GRAPH :loans { :loan5 ?p ?o } } ;
DELETE DATA { :terms :text "chat"@fr } ;
INSERT DATA {
  :book24 a :Book ; :title "A Latecomer's Comet"@en ; :author :person7 .
  :terms :triple <<( :book24 :title "late"@de )>> .
  GRAPH :loans { :loan12 :item :book24 }
}
