"""Sipper (2011), Let the Games Evolve!"""
