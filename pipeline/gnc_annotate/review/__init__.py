"""`gnc review`: a local page to search, read and correct a folder of annotated documents."""
