INSERT DATA { :s :p [], <<( :a :b 1 )>> GRAPH :g { :s a :C } } ;
WITH :g DELETE { ?s ?p ?o } INSERT { ?s :p _:n } USING NAMED :h WHERE { ?s ?p ?o } ;
DELETE WHERE { ?s :p 1 } ; LOAD SILENT <d> INTO GRAPH :g ; MOVE DEFAULT TO :g ; DROP ALL
