"""Snow on a roof, by 建築基準法施行令第86条 and its notices."""
