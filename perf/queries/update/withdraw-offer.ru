DELETE { %offer% ?property ?value } WHERE { %offer% ?property ?value }
