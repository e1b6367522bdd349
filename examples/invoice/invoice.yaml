logo: logo.png
number: 2027-014
date: 2027-03-04
due: 2027-04-03
paid: no
client:
  name: Harbour & Vale Ltd
  department: ''
  street: 12 Fell Road
  town: Kendal
items:
  - { name: Boundary survey, quantity: 1, amount: 1180 }
  - { name: Site plans, note: A1 prints, quantity: 4, amount: 96.4 }
  - { name: Travel, quantity: 2, amount: 58 }
total: 1334.4
