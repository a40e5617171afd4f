"""Tables, SQL, transactions and the embedded server. Knows no algorithm."""
