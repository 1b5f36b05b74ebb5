PREFIX : <http://example.org/>
DELETE WHERE { :book7 :copies ?copies } ;
INSERT DATA { :book7 :copies 70 ; :editor :person3 . :person2 :mentor :person3 } ;
CREATE GRAPH :empty
