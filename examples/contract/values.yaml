# Everyone and everything in this example is made up.
reference: LS-2027-014
start_date: 11 January 2027
site: Harbour Mill, Whitby
client:
  name: Northgate Holdings plc
  address: 4 Quay Street, Leeds
  contact: Eleanor Whitcombe
  email: e.whitcombe@northgate.example
fee:
  total: £18,400
  visit: £4,400
  draft: £9,000
  final: £5,000
