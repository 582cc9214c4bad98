package class

// Store holds nothing in the offline engine, since a class needs the server.
type Store struct{}
