# What replaced a removed class or member, for the hints of `vecgen diff`. Model-labelled.
# Only what the models do not show is here. A member whose type has a successor needs no entry.

# Removed in 1.2.0
AbrasionResistanceClass: RobustnessProperties
SealingClass: RobustnessProperties
ContactSystem: TerminalPairing
ContactSystemSpecification: TerminalPairingSpecification
CavityPartSpecification.cavityDiameter: CavityPartSpecification.cavityDimension
CavitySpecification.cavityDiameter: CavitySpecification.cavityDimension

# Removed in 2.0.0
ConnectorHousingRole.componentNode: ConnectorHousingRole.componentConnector
