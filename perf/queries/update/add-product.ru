# A product arrives, with its offers and reviews.
INSERT DATA {
%newProduct%}
