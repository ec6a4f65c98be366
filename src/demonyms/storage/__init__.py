"""Vocabulary folders, tables as people save them, and replacing files and folders safely."""
