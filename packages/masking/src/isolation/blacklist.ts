export const DEFAULT_BLACKLIST: readonly string[] = [
  "FirstName",
  "LastName",
  "FullName",
  "IpAddress",
  "Address",
  "PostalCode",
  "City",
  "RegistrationNumber",
  "Email",
  "PhoneNumber",
  "RequestBody",
  "ResponseBody",
];
